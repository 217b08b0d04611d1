// The amounts that are decided together with the one in hand.

import { decisionOf, entries, keyOf, state } from "./state.js";

const isLevel = (one, other) => Math.abs(one.top - other.top) < (one.bottom - one.top) / 2;
const isInLine = (one, other) => one.left < other.right && other.left < one.right;

const sharesSchedule = (one, other) => one.schedule === other.schedule && one.section === other.section;
// A text has no pages, so there a sheet is a schedule.
const sharesSheet = (one, other) => (one.page ? one.page === other.page : sharesSchedule(one, other));

// `shape` is row, column, schedule or sheet. What is decided already stays as it is.
export function groupOf(hand, shape) {
  const boxes = new Map(state.view.marks.map((mark) => [keyOf(mark), mark.box]));
  const isPlaced = (entry) => boxes.has(entry.key) && boxes.has(hand.key) && sharesSheet(hand, entry);
  const stands = (test) => (entry) => isPlaced(entry) && test(boxes.get(hand.key), boxes.get(entry.key));
  const belongs = {
    row: stands(isLevel),
    column: stands(isInLine),
    schedule: (entry) => sharesSchedule(hand, entry),
    sheet: (entry) => sharesSheet(hand, entry),
  }[shape];
  const isLike = ({ type, filing, source }) =>
    type === hand.type && filing === hand.filing && source?.sha256 === hand.source?.sha256;
  return entries()
    .filter((entry) => entry.key === hand.key || (isLike(entry) && !decisionOf(entry) && belongs(entry)))
    .map(({ key }) => key);
}
