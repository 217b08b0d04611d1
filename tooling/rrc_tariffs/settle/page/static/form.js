// The fields of the entry in hand.

import { byId, capitalised, el, fill, words } from "./dom.js";
import { choiceWords, FIELDS, fieldsOf, inPageWords, labelOf } from "./fields.js";
import { decisionOf, effectOf, effectsInHand, errorsOf, state } from "./state.js";

export const NONE = "none";
// What was typed into each entry and not yet accepted. It stays while a person looks at another.
export const typed = new Map();

const SHORT_ERROR = 12;
const MONTHLY = ["customer_charge", "minimum_bill"];
const given = (values) => Object.fromEntries(Object.entries(values ?? {}).filter(([, value]) => value));

// A schedule may have been renamed or merged since the suggestion was made.
function suggestionOf({ suggested = {}, filing, type }) {
  const now = type !== "schedule" && effectOf(filing)?.renamed[suggested.schedule];
  return now ? { ...suggested, schedule: now } : suggested;
}

export function valuesOf(entry) {
  const offered = entry.kind === "derive" ? "yes" : entry.current;
  const all = { value: offered, ...suggestionOf(entry), ...given(decisionOf(entry)), ...typed.get(entry.key) };
  const valueOf = (name) => (all[name] === NONE && name !== "value" ? "" : (all[name] ?? ""));
  return Object.fromEntries(Object.keys(FIELDS).map((name) => [name, valueOf(name)]));
}

// How the fields differ from the suggestion. One that the kind does not have counts as empty.
export function editsOf(entry) {
  const values = valuesOf(entry);
  const suggested = suggestionOf(entry);
  const shown = Object.values(fieldsOf(entry, values.kind)).flat();
  const keepsKind = values.kind === suggested.kind || entry.type === "schedule";
  const edits = {};
  for (const name of Object.keys(FIELDS)) {
    const value = shown.includes(name) || keepsKind ? values[name].trim() : "";
    const isEdited = value !== (suggested[name] ?? "") || (value && !keepsKind && suggested.kind);
    if (isEdited) edits[name] = value || NONE;
  }
  return edits;
}

function remember(entry, name, value) {
  typed.set(entry.key, { ...typed.get(entry.key), [name]: value });
  if (name !== "kind") return;
  if (MONTHLY.includes(value) && !valuesOf(entry).unit) remember(entry, "unit", "month");
  drawOtherFields(entry);
}

function ticks(entry, name, value) {
  const boxes = state.choices[name].map((choice) =>
    el("input", { type: "checkbox", id: `field-${choice}`, value: choice, checked: value.split(" ").includes(choice) }),
  );
  const ticked = () => boxes.filter((box) => box.checked).map((box) => box.value);
  const labels = boxes.map((box) => el("label", {}, box, words(box.value)));
  return el("div", { className: "ticks", onchange: () => remember(entry, name, ticked().join(" ")) }, labels);
}

const scheduleNames = () => [...new Set(effectsInHand().flatMap(({ schedules }) => schedules.map(({ id }) => id)))];

function choicesFor(entry, name) {
  if (name === "name" && entry.verb === "merge") return scheduleNames().filter((id) => id !== entry.schedule);
  if (name !== "value") return state.choices[name];
  if (["amends", "derive", "error"].includes(entry.kind)) return entry.candidates;
  return ["supersedes", "adopts"].includes(entry.kind) ? [...entry.candidates, NONE] : undefined;
}

function hintsFor(entry, name) {
  if (name === "value") return entry.candidates;
  return name === "schedule" ? scheduleNames() : [];
}

function control(entry, name, value) {
  const common = { id: `field-${name}`, oninput: ({ target }) => remember(entry, name, target.value) };
  const side = effectOf(entry.filing)?.proposed ? "proposed" : "current";
  const hints = { value: entry.kind === "effective" && FIELDS.start.hint, proposed: `${side}, as filed` };
  const hint = hints[name] || (FIELDS[name].hint ?? "");
  const choices = choicesFor(entry, name);
  if (choices) {
    const named = (choice) => (name === "name" ? choice : choiceWords(name, choice));
    const options = choices.map((choice) => el("option", { value: choice, selected: choice === value }, named(choice)));
    return [el("select", common, el("option", { value: "" }, hint), options)];
  }
  const input = el("input", { ...common, value, placeholder: hint, autocomplete: "off", spellcheck: false });
  const known = hintsFor(entry, name);
  if (!known.length) return [input];
  input.setAttribute("list", `hints-${name}`);
  return [input, el("datalist", { id: `hints-${name}` }, known.map((choice) => el("option", { value: choice })))];
}

const errorElement = ({ field, message }) =>
  el("p", { className: "error", id: field && `error-${field}`, role: "alert" }, capitalised(inPageWords(message)));

function field(entry, name, value) {
  const [label, width] = [labelOf(entry, name), FIELDS[name].width ?? ""];
  const error = errorsOf(entry).find(({ field }) => field === name);
  const className = `field ${error && inPageWords(error.message).length > SHORT_ERROR ? "wide" : width}`;
  if (name === "classes") {
    return el("fieldset", { className }, el("legend", {}, label), ticks(entry, name, value), error && errorElement(error));
  }
  const [input, hints] = control(entry, name, value);
  if (error) {
    input.setAttribute("aria-invalid", "true");
    input.setAttribute("aria-describedby", `error-${name}`);
  }
  return el("div", { className }, el("label", { htmlFor: input.id }, label), input, hints, error && errorElement(error));
}

function fieldElements(entry) {
  const values = valuesOf(entry);
  const errors = errorsOf(entry);
  const { main, more } = fieldsOf(entry, values.kind);
  const matters = (name) => values[name] || errors.some(({ field }) => field === name);
  const grid = (names) => el("div", { className: "grid" }, names.map((name) => field(entry, name, values[name])));
  const folded = more.filter((name) => !matters(name));
  return [
    grid([...main, ...more.filter(matters)]),
    folded.length > 0 && el("details", {}, el("summary", {}, "More fields"), grid(folded)),
    ...errors.filter(({ field }) => ![...main, ...more].includes(field)).map(errorElement),
  ].filter(Boolean);
}

export const drawFields = (entry) => fill(byId("fields"), fieldElements(entry));

// The list of kinds stays in place, or it would forget the letters typed so far.
function drawOtherFields(entry) {
  const [grid, ...rest] = fieldElements(entry);
  replaceAfter(byId("field-kind").parentElement, [...grid.children].slice(1));
  replaceAfter(byId("fields").firstElementChild, rest);
}

function replaceAfter(element, siblings) {
  while (element.nextSibling) element.nextSibling.remove();
  element.after(...siblings);
}

export function focusField(selector) {
  const input = byId("fields")?.querySelector(selector);
  input?.focus();
  input?.select?.();
  return Boolean(input);
}
