// What surrounds a control: its label, unit, help and faults.

import { el, newId, prose } from "../dom.js";
import { inWords } from "./values.js";

export const unitOf = (field, slot) => field.units?.[slot.draft.units];

export function withUnit(control, unit) {
  return el("div.control", control, unit && el("span.unit", { "aria-hidden": "true" }, unit));
}

function about(field, slot) {
  const id = newId();
  const isOptional = !field.required && field.default === null && slot.value === undefined;
  const help = el("p.help", { id }, prose(field.description), isOptional && " Optional.");
  const faults = el("div.faults", { id: `${id}-faults` });
  const marks = { "data-path": slot.path.join("."), "data-label": field.label };
  return { help, faults, marks, describedBy: `${id} ${faults.id}` };
}

/** One control under its label. `field.tools` stand beside the label. */
export function framed(field, slot, control, ...below) {
  const { help, faults, marks, describedBy } = about(field, slot);
  const unit = unitOf(field, slot);
  control.id = newId();
  control.setAttribute("aria-describedby", describedBy);
  if (field.required) control.setAttribute("aria-required", "true");
  if (field.allowed) control.title = `Must be ${field.allowed}`;
  if (field.default !== null && "placeholder" in control)
    control.placeholder = inWords(field.default);
  const label = el(
    "label",
    { for: control.id },
    field.label,
    unit && el("span.unseen", ` (${unit})`),
  );
  return el(
    "div.field",
    marks,
    el("div.bar", label, field.tools),
    withUnit(control, unit),
    faults,
    below,
    help,
  );
}

/** Several controls under one title. */
export function grouped(field, slot, ...content) {
  const { help, faults, marks, describedBy } = about(field, slot);
  const title = el("span.title", { id: newId() }, field.label);
  const role = { role: "group", "aria-labelledby": title.id, "aria-describedby": describedBy };
  return el(
    "div.field.group",
    { ...marks, ...role },
    el("div.bar", title, field.tools),
    help,
    faults,
    content,
  );
}

/** An element that `make` builds again at each call of `redraw`, which it is also given. */
export function redrawable(make) {
  const holder = el("div.holder");
  function redraw() {
    const controls = () => [...holder.querySelectorAll("input, select, textarea, button")];
    const focused = controls().indexOf(document.activeElement);
    holder.replaceChildren(make(redraw));
    if (focused >= 0) (controls()[focused] ?? controls().at(-1))?.focus({ preventScroll: true });
  }
  redraw();
  return Object.assign(holder, { redraw });
}
