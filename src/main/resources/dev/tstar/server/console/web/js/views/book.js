import { h } from '../dom.js';
import { whole } from '../format.js';
import { empty, panel } from '../parts.js';
import { price } from '../prices.js';

const LEVELS = 6;

/** A ladder, offers above bids, with this order's open children beside their prices. */
export function book(live, order, children) {
  const [bids, asks] = [live?.bids ?? [], live?.asks ?? []].map(side => side.slice(0, LEVELS));
  if (bids.length + asks.length === 0) return panel('Book', {}, empty('There is no book to show.'));
  const deepest = Math.max(...[...bids, ...asks].map(level => level.size));
  const ours = level => children.filter(child => child.price === level.price).reduce((sum, child) => sum + child.leavesQty, 0);
  const line = side => level => h('tr', { class: side, style: `--depth: ${Math.round((100 * level.size) / deepest)}%` },
    h('td', null, side === order.side && ours(level) > 0 && whole(ours(level))),
    h('td', { class: 'number' }, price(level.price, order)),
    h('td', { class: 'number' }, whole(level.size)));
  return panel('Book', { kind: 'book' },
    h('table', null,
      h('thead', null, h('tr', null, h('th', null, children.length > 0 && 'Ours'), h('th', { class: 'number' }, 'Price'), h('th', { class: 'number' }, 'Size'))),
      h('tbody', null, asks.reverse().map(line('sell')), bids.map(line('buy')))));
}
