// The dialog in which an operator amends an order. What is left empty stays as it is.
import { act } from '../actions.js';
import { field } from '../dialog.js';
import { h } from '../dom.js';
import { whole } from '../format.js';
import { price } from '../prices.js';
import { clock, zone } from '../times.js';

const PARAMETERS = [
  ['algo', 'Algorithm', 'Such as twap'],
  ['participationRate', 'Participation', 'Such as 10%'],
  ['iWouldPrice', 'I would price', ''],
  ['gamma', 'Gamma', 'Below 0: early'],
];

const input = ([name, label, placeholder]) => field(label, h('input', { name, placeholder, autocomplete: 'off' }));

export const amend = order => act(`orders/${encodeURIComponent(order.id)}/amend`, {
  title: `Amend ${order.clOrdId}`,
  text: `Fill in what changes; ${order.client} is told. Only an admin may go beyond the client’s own limit or quantity.`,
  fields: h('div', { class: 'pairs' }, [
    ['price', 'Limit price', order.limitPrice === null ? 'None' : price(order.limitPrice, order)],
    ['qty', 'Quantity', whole(order.orderQty)],
    ['endTime', `End time (${zone()})`, clock(order.endsAt)],
    ['minutes', 'Or length, from its start', 'Such as 50m'],
    ...PARAMETERS,
  ].map(input)),
  confirm: 'Amend',
  danger: false,
  body: values => ({ ...values, zone: zone() }),
});
