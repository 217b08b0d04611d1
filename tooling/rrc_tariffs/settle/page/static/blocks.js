// The blocks of a report, as the commands print them.

import { el } from "./dom.js";

const SIDES = { same: "span", old: "del", new: "ins" };

const BUILDERS = {
  Heading: ({ text }) => el("h3", {}, text),
  Paragraph: ({ text, tone }) => el("p", { className: tone }, text),
  Bullets: ({ items, tone }) => el("ul", { className: tone }, items.map((item) => el("li", {}, item))),
  Table: table,
  Redline: ({ segments }) => el("p", {}, segments.map(([side, text]) => el(SIDES[side], {}, `${text} `))),
  Fold: ({ title, blocks }) => el("details", {}, el("summary", {}, title), elementsOf(blocks)),
};

function table({ header, rows, right }) {
  const cell = (tag) => (text, column) => el(tag, { className: right.includes(column) ? "number" : "" }, text);
  const head = el("thead", {}, el("tr", {}, header.map(cell("th"))));
  return el("table", {}, head, el("tbody", {}, rows.map((row) => el("tr", {}, row.map(cell("td"))))));
}

export const elementsOf = (blocks) => blocks.map((block) => BUILDERS[block.type](block));
