// The source: a page's picture or a text's lines, with a mark on each amount.

import { byId, el, fill, reveal } from "./dom.js";
import { ask } from "./server.js";
import { entries, inHand, keyOf, placeOf, state, statusOf } from "./state.js";

const ZOOMS = [1, 1.25, 1.6, 2, 2.6, 3.4];
const LEGIBLE_PIXELS = 11;
const viewer = byId("viewer");
let zoom = 0;
let isZoomChosen = false;
// Each mark's element, with what it stands for.
let drawn = [];
let handlers;

export function onPick(pickEntry, pickUnread) {
  handlers = { pickEntry, pickUnread };
}

export async function openView(source, number) {
  const address = `sources/${state.filing}/${source?.sha256}/${number}`;
  if (state.view?.address === address) return;
  const failure = (problem) => ({ problem, marks: [], unread: [] });
  const view = source ? await ask(address).catch((error) => failure(error.message)) : failure("No source is cited.");
  state.view = { ...view, address, source, number };
  drawn = [];
  if (view.problem) fill(viewer, el("p", { className: "absent" }, view.problem));
  else fill(viewer, view.size ? picture(address) : text());
  viewer.scrollTo(0, 0);
  await viewer.querySelector("img")?.decode().catch(() => {});
  const position = view.size && el("span", { className: "muted" }, ` page ${number} of ${view.page_count}`);
  fill(byId("source-name"), source?.name, position);
  setZoom(isZoomChosen ? zoom : legibleZoom());
}

// The least at which the page's amounts can be read.
function legibleZoom() {
  const { size, marks, unread } = state.view;
  const box = [...marks, ...unread][0]?.box;
  if (!size || !box) return 0;
  const pixels = ((box.bottom - box.top) * viewer.clientWidth * size[1]) / size[0];
  return ZOOMS.filter((scale) => pixels * scale < LEGIBLE_PIXELS).length;
}

export function revealLine(line) {
  const row = state.view.rows?.findIndex(([place]) => place >= line) ?? -1;
  if (row >= 0) reveal(viewer, viewer.querySelector(".lines").children[row], 120);
}

export function zoomBy(step) {
  isZoomChosen = true;
  setZoom(zoom + step);
}

function setZoom(level) {
  zoom = Math.min(Math.max(level, 0), ZOOMS.length - 1);
  viewer.style.setProperty("--zoom", ZOOMS[zoom]);
}

export const markOf = (entry) => state.view?.marks.find((mark) => keyOf(mark) === entry.key);

// The money that a missed figure stands on, as far as its amount and place tell.
export function unreadOf(entry) {
  const size = Math.abs(Number(entry.amount));
  const fits = ({ amount, place }) => Number(amount) === size && place === (entry.page ?? entry.line);
  return entry.spot ?? state.view.unread.find(fits);
}

// One spot to a box, though several entries may share it.
function spots() {
  const found = new Map();
  const at = (box) => {
    const place = `${box.top} ${box.left}`;
    return found.get(place) ?? found.set(place, { box, keys: [], alsoKeys: [] }).get(place);
  };
  for (const mark of state.view.marks) {
    at(mark.box).keys.push(keyOf(mark));
    for (const other of mark.others) at(other).alsoKeys.push(keyOf(mark));
  }
  for (const unread of state.view.unread) at(unread.box).unread = unread;
  return [...found.values()];
}

function markElement(spot, ...children) {
  const onclick = () => (spot.keys.length ? handlers.pickEntry(spot.keys[0]) : handlers.pickUnread(spot.unread));
  const title = spot.keys.length ? "" : "Add this figure";
  const element = el("span", { title, onclick: spot.keys.length || spot.unread ? onclick : null }, children);
  drawn.push({ ...spot, element });
  return element;
}

function picture(address) {
  const alt = `${state.view.source.name}, ${placeOf({ page: state.view.number })}`;
  const page = el("div", { className: "picture" }, el("img", { src: `${address}.png`, alt }));
  page.style.aspectRatio = state.view.size.join(" / ");
  for (const spot of spots()) {
    const { left, top, right, bottom } = spot.box;
    const sides = Object.entries({ left, top, width: right - left, height: bottom - top });
    const { style } = page.appendChild(markElement(spot));
    for (const [side, share] of sides) style[side] = `${share * 100}%`;
  }
  return page;
}

function text() {
  const byRow = Map.groupBy(spots(), ({ box }) => box.top);
  const rows = state.view.rows.map(([place, words], row) => {
    const number = el("span", { className: "place" }, String(place ?? ""));
    return el("div", {}, number, el("span", {}, marked(words, byRow.get(row) ?? [])));
  });
  const lines = el("div", { className: "lines" });
  for (const row of rows) lines.append(row);
  return lines;
}

function marked(words, rowSpots) {
  const letters = [...words];
  const between = (start, end) => letters.slice(start, end).join("");
  const parts = [];
  let done = 0;
  for (const spot of rowSpots.sort((one, other) => one.box.left - other.box.left)) {
    const { left, right } = spot.box;
    if (left < done) continue;
    parts.push(between(done, left), markElement(spot, between(left, right)));
    done = right;
  }
  return [...parts, between(done)];
}

export function paintMarks() {
  const hand = inHand();
  const statuses = new Map(entries().map((entry) => [entry.key, statusOf(entry)]));
  const additions = new Map(entries().filter(isAdded).map((entry) => [unreadOf(entry), statusOf(entry)]));
  const adding = hand && isAdded(hand) && unreadOf(hand);
  for (const { element, keys, alsoKeys, unread } of drawn) {
    const isCurrent = keys.includes(hand?.key) || Boolean(adding && unread === adding);
    element.className = `mark ${statuses.get(keys[0]) ?? additions.get(unread ?? null) ?? "unread"}`;
    element.classList.toggle("current", isCurrent);
    element.classList.toggle("grouped", keys.some((key) => state.group.includes(key)));
    element.classList.toggle("also", alsoKeys.includes(hand?.key));
    if (isCurrent) reveal(viewer, element, 120);
  }
  viewer.classList.toggle("adding", state.adding?.type === "added" || Boolean(state.target));
}

const isAdded = (entry) => entry.type === "added";
