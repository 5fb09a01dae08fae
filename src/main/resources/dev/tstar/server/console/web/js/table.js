// Tables, which never scroll sideways. One that is too wide drops its `rare` columns, then its `extra` and its `wide`
// ones, and in the end wraps each row into a card.
import { FIT, h } from './dom.js';
import { NONE } from './format.js';
import { empty } from './parts.js';
import { linedUp } from './prices.js';

const FITS = ['all', 'no-rare', 'no-extra', 'no-wide', 'cards'];

/**
 * Columns are `{title, cell, kind, hint, sort, heading}`; the cells of one whose kind includes `price` are lined up.
 * `sorting` is `{by, change}`. `none` stands in for no rows.
 */
export function table(columns, rows, none, sorting) {
  if (rows.length === 0) return empty(none);
  const cells = columns.map(({ cell, kind }) => (kind?.includes('price') ? linedUp(rows.map(cell)) : rows.map(cell)));
  const cell = ({ kind, title }, content) => h('td', { class: kind, 'data-title': title || null, 'data-none': (content?.textContent ?? content) === NONE }, content);
  const line = (_, index) => h('tr', null, columns.map((column, i) => cell(column, cells[i][index])));
  return h('div', { class: 'scroll' },
    h('table', null,
      h('thead', null, h('tr', null, columns.map(column => heading(column, sorting)))),
      h('tbody', null, rows.map(line))));
}

/** A table only gets tighter, so that it does not flicker as its rows change, until it is fitted `afresh`. */
export function fitTables(afresh) {
  for (const holder of document.querySelectorAll('.scroll')) {
    let fit = afresh ? 0 : Math.max(0, FITS.indexOf(holder.getAttribute(FIT)));
    do holder.setAttribute(FIT, FITS[fit]);
    while (holder.scrollWidth > holder.clientWidth && ++fit < FITS.length);
  }
}

function heading({ title, kind, hint, sort, heading: own }, sorting) {
  if (!sort) return h('th', { class: kind, title: hint }, own ?? title);
  const direction = { [sort]: 'ascending', [`-${sort}`]: 'descending' }[sorting.by];
  const onclick = () => sorting.change(direction === 'descending' ? sort : `-${sort}`);
  return h('th', { class: kind, title: hint, 'aria-sort': direction }, h('button', { onclick }, title));
}
