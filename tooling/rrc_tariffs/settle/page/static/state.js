// What the page knows. An entry is an open amount, a figure that was read, a question, an added figure,
// or a decision on a schedule.

export const state = {
  choices: {},
  // Each filing's sources, and the filing in hand.
  filings: {},
  filing: null,
  listed: [],
  withFigures: new Set(),
  // The unsaved decisions, which the server keeps, and what they would do.
  draft: { revision: 0, decisions: [], errors: [], effects: [] },
  history: [],
  // The key of the entry in hand, and the keys of those that are decided with it.
  current: null,
  group: [],
  groupName: "",
  // A missed figure that is being added, or a decision on a schedule that is being filled in.
  adding: null,
  // The schedule that a clicked amount goes into.
  target: null,
  passedOver: {},
  view: null,
};

export const keyOf = ({ filing, item }) => `${filing} ${item}`;

const typed = (type) => (entry) => ({ ...entry, type, key: keyOf(entry) });

export function load({ choices, filings, items, figures, questions, draft }) {
  const listed = [...items.map(typed("open")), ...questions.map(typed("question"))];
  Object.assign(state, { choices, filings, listed, withFigures: new Set(), history: [], view: null });
  for (const [filing, own] of Object.entries(figures)) loadFigures(filing, own);
  setDraft(draft);
}

export function loadFigures(filing, figures) {
  state.listed = [...state.listed, ...figures.map(typed("figure"))];
  state.withFigures.add(filing);
}

let positions = new Map();
let unlisted = [];

// A decision may outlive what it is on, if the file was edited meanwhile. It is shown, so that it can be cleared.
export function setDraft(draft) {
  state.draft = draft;
  const keys = draft.decisions.map((decision, index) => (decision.item ? keyOf(decision) : `added ${index}`));
  const listed = new Set(state.listed.map(({ key }) => key));
  positions = new Map(keys.map((key, index) => [key, index]));
  unlisted = draft.decisions.map((one, index) => entryFor(one, keys[index])).filter(({ key }) => !listed.has(key));
}

export const isOnSchedule = ({ decision, item }) =>
  ["schedule", "split", "merge", "delete"].includes(decision) || (decision === "confirm" && !item);

// Those of the filing in hand and of its notice's other side, the current rates first.
export function effectsInHand() {
  const own = state.draft.effects.filter(({ filing, beside }) => [filing, beside].includes(state.filing));
  return (own.length ? own : state.draft.effects).toSorted((one, other) => one.proposed - other.proposed);
}

export const effectOf = (filing) => state.draft.effects.find((effect) => effect.filing === filing);

function scheduleEntry(decision, key) {
  const { filing, schedule = "", decision: verb } = decision;
  const now = effectOf(filing)?.renamed[schedule] ?? schedule;
  const fields = effectOf(filing)?.schedules.find(({ id }) => id === now)?.fields ?? {};
  const suggested = { schedule: fields, split: { ...fields, name: "" } }[verb] ?? {};
  return { key, type: "schedule", verb, filing, item: "", schedule, amount: schedule || decision.name, suggested };
}

export function entryFor(decision, key) {
  if (isOnSchedule(decision)) return scheduleEntry(decision, key);
  return {
    key,
    type: decision.item ? "open" : "added",
    filing: decision.filing,
    item: decision.item ?? "",
    source: state.filings[decision.filing]?.find(({ sha256 }) => sha256.startsWith(decision.source)),
    page: Number(decision.page) || null,
    line: Number(decision.line) || null,
    amount: decision.amount || decision.item,
    schedule: decision.schedule,
    suggested: {},
  };
}

// Other decisions may leave nothing to ask.
function isMoot(entry) {
  if (entry.type !== "question" || !entry.open || decisionOf(entry)) return false;
  const effect = effectOf(entry.filing);
  return Boolean(effect) && !effect.still_asked.includes(entry.item);
}

export const entries = () => [...state.listed.filter((entry) => !isMoot(entry)), ...unlisted];
export const entryOf = (key) => entries().find((entry) => entry.key === key);
export const inHand = () => state.adding ?? entryOf(state.current);
export const positionOf = (entry) => positions.get(entry.key) ?? -1;
export const decisionOf = (entry) => state.draft.decisions[positionOf(entry)];
export const errorsOf = (entry) => state.draft.errors.filter(({ index }) => index === positionOf(entry));
export const tabOf = (entry) => (["added", "schedule"].includes(entry?.type) ? "figure" : (entry?.type ?? "open"));

export function inTab(tab) {
  return entries().filter((entry) => tabOf(entry) === tab && (entry.type !== "figure" || entry.filing === state.filing));
}

export function statusOf(entry) {
  if (!decisionOf(entry)) return entry.type;
  return errorsOf(entry).length ? "refused" : "decided";
}

export function needsDeciding(entry) {
  const status = statusOf(entry);
  return status === "refused" || status === "open" || (status === "question" && entry.open);
}

export const placeOf = ({ page, line }) => (page ? `page ${page}` : line ? `line ${line}` : "");
