// Past and running jobs, newest first.

import { call, processTitles } from "../api.js";
import { button, el, fill, select } from "../dom.js";
import { STATES, badge, duration, isLive, moment, pause } from "./status.js";

const PAGE = 25;
const REFRESH_MS = 2000;

export async function jobList(page) {
  const titles = await processTitles();
  const query = { processID: "", status: "", limit: PAGE };
  const list = el("div");
  let jobs = [];
  let lastLoad = 0;

  async function load() {
    const thisLoad = ++lastLoad;
    const found = await call(
      `/jobs?${new URLSearchParams(Object.entries(query).filter(([, one]) => one))}`,
    );
    if (thisLoad !== lastLoad) return;
    jobs = found.jobs;
    const hasMore = found.links.some((link) => link.rel === "next");
    fill(
      list,
      jobs.length
        ? table(jobs, titles)
        : el("p.empty", "No jobs. ", el("a", { href: "#/" }, "Start one.")),
      hasMore && button("Show older jobs", () => change("limit", query.limit + 4 * PAGE)),
    );
  }

  function change(name, value) {
    query[name] = value;
    load().catch((error) => fill(list, el("p.notice.bad", error.message)));
  }

  const filter = (label, name, options) =>
    el(
      "label.stacked",
      label,
      select([["", "All"], ...options], "", (value) => change(name, value)),
    );

  await load();
  page.show(
    "Jobs",
    el("h1", "Jobs"),
    el(
      "div.filters",
      filter("Analysis", "processID", titles),
      filter("State", "status", Object.entries(STATES)),
    ),
    list,
  );
  for (await pause(REFRESH_MS); !page.signal.aborted; await pause(REFRESH_MS)) {
    // A refresh that fails leaves the list as it was, until the next.
    if (jobs.some(isLive)) await load().catch(() => {});
  }
}

function table(jobs, titles) {
  const headers = ["Job", "State", "Created", "Took", "Inputs"].map((text) =>
    el("th", { scope: "col" }, text),
  );
  return el(
    "table.jobs",
    el("thead", el("tr", headers)),
    el(
      "tbody",
      jobs.map((job) => row(job, titles)),
    ),
  );
}

function row(job, titles) {
  const { name, ...labels } = job.labels ?? {};
  const title = titles.get(job.processID) ?? job.processID;
  const notes = [name && title, ...Object.entries(labels).map((pair) => pair.join(": "))];
  const rerun = { href: `#/new/${job.processID}/from/${job.jobID}` };
  return el(
    "tr",
    el(
      "th",
      { scope: "row" },
      el("a", { href: `#/jobs/${job.jobID}` }, name || title),
      el("small", notes.filter(Boolean).join(" · ")),
    ),
    el("td", badge(job)),
    el("td", moment(job.created)),
    el("td", duration(job)),
    el("td", job.status !== "dismissed" && el("a", rerun, "Change and rerun")),
  );
}
