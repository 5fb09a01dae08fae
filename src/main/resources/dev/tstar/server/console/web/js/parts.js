// The pieces that several views share.
import { h } from './dom.js';
import { clock, dateTime, signed, words } from './format.js';

export const empty = (...text) => h('p', { class: 'empty' }, text);
export const tag = (text, tone) => h('span', { class: `tag ${tone}` }, text);
export const row = (...children) => h('div', { class: 'row' }, children);
export const orderLink = (id, text) => h('a', { href: `#/orders/${encodeURIComponent(id)}`, title: text }, text);
export const time = instant => h('time', { title: `${dateTime(instant)} UTC` }, clock(instant));

export function panel(title, { aside, kind = '' }, ...content) {
  return h('section', { class: `panel ${kind}` }, h('div', { class: 'row spread' }, h('h2', null, title), aside), content);
}

/** Columns are `{title, cell, kind, hint, sort}`; `sorting` is `{by, change}`. `none` stands in for no rows. */
export function table(columns, rows, none, sorting) {
  if (rows.length === 0) return empty(none);
  const line = item => h('tr', null, columns.map(column => h('td', { class: column.kind, 'data-title': column.title }, column.cell(item))));
  return h('div', { class: 'scroll' },
    h('table', null,
      h('thead', null, h('tr', null, columns.map(column => heading(column, sorting)))),
      h('tbody', null, rows.map(line))));
}

function heading({ title, kind, hint, sort }, sorting) {
  if (!sort) return h('th', { class: kind, title: hint }, title);
  const direction = { [sort]: 'ascending', [`-${sort}`]: 'descending' }[sorting.by];
  const onclick = () => sorting.change(direction === 'descending' ? sort : `-${sort}`);
  return h('th', { class: kind, title: hint, 'aria-sort': direction }, h('button', { onclick }, title));
}

/** A bar filled to `share`, with a mark at `target` if there is one. */
export function meter(share, tone, target) {
  const percent = value => `${Math.round(100 * Math.min(1, Math.max(0, value)))}%`;
  return h('span', { class: `meter ${tone}` },
    h('i', { style: `width: ${percent(share)}` }),
    target != null && h('b', { style: `left: ${percent(target)}` }));
}

/** Positive is worse. */
export const cost = value => h('span', { class: value > 0 ? 'bad' : value < 0 ? 'good' : 'dim' }, signed(value));

export const HOLDS = {
  paused: { label: 'Paused', tone: 'warn', why: 'An operator paused it. Its end time still comes.' },
  halted: { label: 'Halted', tone: 'bad', why: 'The venue overfilled a child, or filled it beyond its price. Take that up with the venue, then resume or cancel.' },
  parked: { label: 'Parked', tone: 'bad', why: 'The venue has not said what became of a child. Trading resumes when it does; write off only if nothing is working there.' },
  killed: { label: 'Kill switch', tone: 'bad', why: 'A kill switch is on.' },
};
const STATUS_TONES = { filled: 'good', rejected: 'bad', 'pending-cancel': 'warn', 'pending-replace': 'warn' };

export function statusTags({ status, live, holds }) {
  if (holds.length > 0) return row(holds.map(hold => tag(HOLDS[hold].label, HOLDS[hold].tone)));
  const working = status === 'new' || status === 'partially-filled';
  return row(tag(working ? 'Working' : words(status), STATUS_TONES[status] ?? (live ? 'accent' : 'dim')));
}

export const EVENT_COLUMNS = {
  time: { title: 'Time', cell: event => time(event.time) },
  kind: { title: 'Event', cell: event => words(event.kind) },
  by: { title: 'By', cell: event => event.by },
  order: { title: 'Order', cell: event => (event.orderId ? orderLink(event.orderId, event.clOrdId) : event.clOrdId) },
  text: { title: 'Detail', kind: 'prose', cell: event => event.text },
};
