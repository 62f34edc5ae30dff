// The inputs of a process: as a form, as JSON or as a curl call, and running them.

import { call, post } from "../api.js";
import { curlCall } from "../curl.js";
import { button, el, fill, prose } from "../dom.js";
import { Draft } from "../form/draft.js";
import { clearFaults, showFaults } from "../form/faults.js";
import { inputsForm } from "../form/inputs.js";
import { isObject, withoutDefaults } from "../form/values.js";
import { jsonText, parseJson } from "../json.js";
import { problemOf } from "./status.js";

export async function editor(page, processId, jobId) {
  const process = await call(`/console/forms/${processId}`);
  const earlier = jobId && (await earlierJob(process, jobId));
  if (page.signal.aborted) return;
  const view = new Editor(process, page.signal);
  page.show(process.title, view.elements());
  if (!earlier) return view.open(view.draft.json === undefined ? "Form" : "JSON");
  // A reload must show the user's changes, and not the job's inputs again.
  history.replaceState(null, "", `#/new/${processId}`);
  view.replace(earlier, "These are the inputs of the earlier job. Running them makes a new one.");
  if (earlier.problem) view.refuse(earlier.problem);
}

async function earlierJob(process, id) {
  const [{ inputs, labels }, { status }] = await Promise.all([
    call(`/jobs/${id}/inputs`),
    call(`/jobs/${id}`),
  ]);
  const problem = status === "failed" ? await problemOf(id) : undefined;
  return {
    inputs: withoutDefaults({ kind: "record", members: process.inputs }, inputs),
    labels,
    problem,
  };
}

class Editor {
  constructor(process, signal) {
    this.process = process;
    this.signal = signal;
    this.notice = el("div", { role: "status" });
    this.verdict = el("div.verdict", { tabindex: -1, role: "alert" });
    this.tabs = el("div.tabs", { role: "group", "aria-label": "View" });
    this.body = el("div");
    this.name = el("input", { maxlength: 100, placeholder: "Name this run" });
    this.name.ariaLabel = "Name of this run";
    this.name.addEventListener("input", () => this.draft.setLabel("name", this.name.value));
    this.labels = el("div.actions");
    this.draft = new Draft(process, () =>
      fill(
        this.notice,
        el("p.notice", "The browser cannot keep these inputs. A reload would lose them."),
      ),
    );
    // "Valid" held for the inputs as they were.
    this.draft.addEventListener("change", () => this.verdict.querySelector(".good")?.remove());
  }

  elements() {
    const { title, description, example } = this.process;
    const replacing = (text, inputs, notice) =>
      button(text, () => this.replace({ inputs }, notice), "link");
    return [
      el("div.heading", el("h1", title), el("p.lead", prose(description))),
      el(
        "div.bar",
        this.tabs,
        el(
          "div.actions",
          replacing("Load the example", example, "The example is loaded."),
          replacing("Start empty", { units: this.draft.units }, "The form was emptied."),
        ),
      ),
      this.notice,
      this.verdict,
      this.body,
      el(
        "div.launch",
        this.labels,
        this.name,
        button("Check", ({ target }) => this.attempt(target, () => this.check())),
        button("Run", ({ target }) => this.attempt(target, () => this.run()), "primary"),
      ),
    ];
  }

  open(tab) {
    const views = {
      Form: () => inputsForm(this.draft),
      JSON: () => this.jsonView(),
      curl: () => el("div.panel", curlCall(this.process.id, this.draft.inputs)),
    };
    const choose = (name) => {
      if (!this.hasSoundJson()) return;
      this.open(name);
      this.tabs.querySelector("[aria-pressed=true]").focus();
    };
    const pressed = (name) => ({ "aria-pressed": String(name === tab) });
    fill(
      this.tabs,
      Object.keys(views).map((name) => button(name, () => choose(name), "tab", pressed(name))),
    );
    fill(this.body, views[tab]());
    this.showLabels();
  }

  /** Those of an earlier job go on to the next, so they must be seen. */
  showLabels() {
    const { name = "", ...others } = this.draft.labels;
    this.name.value = name;
    const removable = ([label, text]) => {
      const remove = () => {
        this.draft.setLabel(label, "");
        this.showLabels();
      };
      const about = { "aria-label": `Remove the label ${label}: ${text}` };
      return button(`${label}: ${text} ×`, remove, "badge", about);
    };
    fill(this.labels, Object.entries(others).map(removable));
  }

  jsonView() {
    const { draft } = this;
    const text = el(
      "textarea.code",
      { rows: 28, spellcheck: "false" },
      draft.json ?? jsonText(draft.inputs),
    );
    text.addEventListener("input", () => {
      try {
        draft.replace({ inputs: parsedInputs(text.value), labels: draft.labels });
      } catch {
        draft.keepUnsoundJson(text.value);
      }
    });
    return el("div.panel", el("label.stacked", "The inputs as JSON", text));
  }

  hasSoundJson() {
    fill(this.verdict);
    try {
      if (this.draft.json !== undefined) parsedInputs(this.draft.json);
      return true;
    } catch (error) {
      this.announce(el("p.notice.bad", `The JSON cannot be read: ${error.message}`));
      return false;
    }
  }

  replace(content, message) {
    const before = this.draft.content();
    const show = (next, ...notice) => {
      this.draft.replace(next);
      this.open(next.json === undefined ? "Form" : "JSON");
      fill(this.verdict);
      fill(this.notice, notice);
    };
    const undo = button("Back to what I had", () => show(before), "link");
    show(content, el("p.notice.calm", message, " ", undo));
  }

  async attempt(control, action) {
    if (!this.hasSoundJson()) return;
    control.disabled = true;
    clearFaults(this.body);
    try {
      await this.draft.uploaded();
      await action();
    } catch (problem) {
      this.refuse(problem);
    } finally {
      control.disabled = false;
    }
  }

  async check() {
    const { warnings } = await post(
      `/processes/${this.process.id}/validation`,
      this.draft.request(),
    );
    const items = warnings.map(({ message }) => el("li", message));
    this.announce(
      el("div.notice.good", el("h2", "The inputs are valid"), items.length > 0 && el("ul", items)),
    );
  }

  async run() {
    const headers = { Prefer: "respond-async", "Idempotency-Key": this.draft.attemptKey() };
    const job = await post(
      `/processes/${this.process.id}/execution`,
      this.draft.request(),
      headers,
    );
    if (!this.signal.aborted) location.hash = `#/jobs/${job.jobID}`;
  }

  refuse({ message, errors }) {
    if (!errors?.length) return this.announce(el("p.notice.bad", message));
    this.announce(
      el("div.notice.bad", el("h2", "Please correct these inputs"), showFaults(this.body, errors)),
    );
  }

  announce(element) {
    fill(this.verdict, element);
    this.verdict.focus();
  }
}

/** Takes the inputs by name, or a whole request that holds them. */
function parsedInputs(text) {
  const parsed = parseJson(text);
  if (!isObject(parsed)) throw new Error("it must be an object that holds the inputs by name.");
  const isRequest = Object.keys(parsed).every((name) => ["inputs", "response"].includes(name));
  return isRequest && isObject(parsed.inputs) ? parsed.inputs : parsed;
}
