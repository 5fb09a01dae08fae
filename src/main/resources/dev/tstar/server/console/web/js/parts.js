// The pieces that several views share.
import { h } from './dom.js';
import { capitalised, signed, words } from './format.js';
import { barred, now } from './status.js';
import { clock, date, dateTime } from './times.js';

export const empty = (...text) => h('p', { class: 'empty' }, text);
export const tag = (text, tone) => h('span', { class: `tag ${tone}` }, text);
export const row = (...children) => h('div', { class: 'row' }, children);

/** Text that someone else chose, which wraps if it is long. */
export const name = text => text && h('span', { class: 'name' }, text);

export const orderLink = (id, text) => h('a', { class: 'name', href: `#/orders/${encodeURIComponent(id)}` }, text || id);

/** With its day, unless that is today. */
export function time(instant) {
  const otherDay = instant && date(instant) !== date(now());
  return h('time', { title: dateTime(instant) }, otherDay && `${date(instant).slice('YYYY-'.length)} `, clock(instant));
}

export const figure = (label, value, note) => h('div', { class: 'panel figure' }, h('span', null, label), h('strong', null, value), h('span', null, note));

/** A button that changes the server. It is disabled, and says why, if the operator lacks the permission or there is an `obstacle`. */
export function action(label, permission, onclick, { kind, obstacle } = {}) {
  const why = barred(permission) ?? (obstacle || null);
  return h('button', { class: kind, disabled: why !== null, title: why, onclick }, label);
}

/** `options` are values, or `[value, label]`. */
export function choice(attributes, options, chosen) {
  const option = ([value, label = value]) => h('option', { value, selected: value === chosen }, label);
  return h('select', attributes, options.map(each => option([each].flat())));
}

export function panel(title, { aside, kind = '' }, ...content) {
  return h('section', { class: `panel ${kind}` }, h('div', { class: 'row spread' }, h('h2', null, title), aside), content);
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
  'awaiting-resend': { label: 'Awaiting resend', tone: 'warn', why: 'Later messages from its OMS are missing, and one may cancel it. It trades once they come.' },
  killed: { label: 'Kill switch', tone: 'bad', why: 'A kill switch is on.' },
};
const CONDITIONS = {
  'beyond-limit': { label: 'Beyond limit', tone: 'warn' },
  'in-doubt': { label: 'In doubt', tone: 'bad' },
  waiting: { label: 'Waiting', tone: 'warn' },
};
const STATUS_TONES = { filled: 'good', rejected: 'bad', 'pending-cancel': 'warn', 'pending-replace': 'warn' };

/** An order is only called Working while it can trade. */
export function statusTags({ status, live, holds, condition, waitingFor }) {
  const shown = ({ label, tone, why }) => h('span', { class: `tag ${tone}`, title: why ?? (waitingFor && capitalised(waitingFor)) }, label);
  if (holds.length > 0) return row(holds.map(hold => shown(HOLDS[hold])));
  const trouble = CONDITIONS[condition];
  if (status === 'new' || status === 'partially-filled') return row(trouble ? shown(trouble) : tag('Working', 'accent'));
  return row(tag(words(status), STATUS_TONES[status] ?? (live ? 'accent' : 'dim')), condition === 'in-doubt' && shown(trouble));
}

export const EVENT_COLUMNS = {
  time: { title: 'Time', kind: 'dim', cell: event => time(event.time) },
  kind: { title: 'Event', cell: event => words(event.kind) },
  by: { title: 'By', cell: event => name(event.by) },
  order: { title: 'Order', cell: event => (event.orderId ? orderLink(event.orderId, event.clOrdId) : name(event.clOrdId)) },
  text: { title: 'Detail', kind: 'prose', cell: event => event.text },
};
