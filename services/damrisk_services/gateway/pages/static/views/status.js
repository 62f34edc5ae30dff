// A job's state and times, and how they are worded.

import { call } from "../api.js";
import { el } from "../dom.js";

export const STATES = {
  accepted: "Waiting",
  running: "Running",
  successful: "Done",
  failed: "Failed",
  dismissed: "Dismissed",
};

export const isLive = (job) => ["accepted", "running"].includes(job.status);

/** The reason why a failed job has no result. */
export const problemOf = (id) => call(`/jobs/${id}/results`).catch((problem) => problem);

export const badge = (job) =>
  el(
    `span.badge.${job.status}`,
    STATES[job.status],
    job.status === "running" && ` ${job.progress} %`,
  );

export const moment = (text) =>
  new Date(text).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });

export function duration({ started, finished }) {
  if (!started || !finished) return "";
  const seconds = (new Date(finished) - new Date(started)) / 1000;
  return seconds < 120
    ? `${seconds.toFixed(seconds < 10 ? 1 : 0)} s`
    : `${Math.round(seconds / 60)} min`;
}

export const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));
