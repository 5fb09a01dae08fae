// Baskets and legged spreads: all of them, or one with its legs.
import { actOnOrders } from '../actions.js';
import { Refusal, get } from '../api.js';
import { h, show } from '../dom.js';
import { capitalised, duration, signed, whole, words } from '../format.js';
import { action, cost, empty, figure, meter, name, orderLink, row, tag, time } from '../parts.js';
import { table } from '../table.js';
import { basketLink, heldUp, laggard, legsPanel, percent } from './legs.js';

const KINDS = { orders: 'Basket', list: 'List', spread: 'Legged spread' };
const TONES = { gathering: 'warn', working: 'accent', filled: 'good', ended: 'dim', denied: 'bad' };
const SYMBOLS_SHOWN = 4;

const status = basket => tag(words(basket.status), TONES[basket.status]);
const symbols = ({ legs }) => legs.slice(0, SYMBOLS_SHOWN).map(leg => leg.symbol).join(', ') + (legs.length > SYMBOLS_SHOWN ? ` and ${legs.length - SYMBOLS_SHOWN} more` : '');

const COLUMNS = [
  { title: 'Time', kind: 'extra dim', cell: basket => time(basket.openedAt) },
  { title: 'Name', cell: basket => basketLink(basket.id, basket.name) },
  { title: 'Client', kind: 'wide', cell: basket => name(basket.client) },
  { title: 'Kind', kind: 'extra dim', cell: basket => KINDS[basket.kind] },
  { title: 'Legs', kind: 'prose', cell: symbols },
  { title: 'Status', kind: 'status', cell: status },
  { title: 'Filled', kind: 'titled', hint: 'Of the slowest leg', cell: basket => row(meter(basket.filledShare, basket.live ? 'accent' : 'dim'), percent(basket.filledShare)) },
  { title: 'Apart', kind: 'number', hint: 'The fastest leg’s share filled, less the slowest’s', cell: basket => percent(basket.legging) },
  { title: 'Held up by', cell: basket => laggard(basket)?.symbol },
  { title: 'Cost', kind: 'number', hint: 'Of all legs against arrival, in money', cell: basket => cost(basket.cost) },
];

export function open(root, encodedId) {
  return {
    async refresh() {
      try {
        show(root, encodedId ? one(await get(`baskets/${encodedId}`)) : all(await get('baskets', { limit: 100 })));
      } catch (error) {
        if (!(error instanceof Refusal && error.status === 404)) throw error;
        show(root, empty(`${capitalised(error.message)}. `, h('a', { href: '#/baskets' }, 'Back to the baskets')));
      }
    },
  };
}

function all({ matched, baskets }) {
  return h('section', { class: 'panel blotter' },
    matched > baskets.length && h('p', { class: 'dim' }, `The latest ${baskets.length} of ${whole(matched)}`),
    table(COLUMNS, baskets, ['No baskets or legged spreads yet. Try ', h('code', null, 'tstar send --legs ES:buy,ES2:sell --side buy --qty 50'), '.']));
}

function one(basket) {
  const { legs, spread } = basket;
  const note = heldUp(basket) || (!basket.live && basket.status !== 'filled' && (spread ?? legs.find(leg => leg.text))?.text);
  const ids = (spread ? [spread] : legs).filter(order => order.live).map(order => order.id);
  const button = (verb, permission, kind) => action(words(verb), permission, () => actOnOrders(verb, { ids }, `every leg of ${basket.name}`), { kind });
  return [
    h('div', { class: 'row spread' },
      h('div', { class: 'row loose' }, h('h1', null, `${KINDS[basket.kind]} ${basket.name}`), status(basket), h('span', { class: 'dim names' }, basket.client)),
      basket.live && row(button('pause', 'stop-orders'), button('resume', 'work-orders'), button('cancel', 'stop-orders', 'danger'))),
    h('div', { class: 'notice', hidden: !note }, note),
    h('div', { class: 'figures' },
      spread
        ? figure('Whole spreads', `${whole(spread.filledQty)} / ${whole(spread.orderQty)}`, orderLink(spread.id, 'The order and its net price'))
        : figure('Filled', percent(basket.filledShare), 'of the slowest leg'),
      figure('Legs apart', percent(basket.legging), `at most ${percent(basket.maxLegging)}, or one lot`),
      figure('Cost against arrival', h('b', { class: basket.cost > 0 ? 'bad' : basket.cost < 0 && 'good' }, signed(basket.cost)), 'of all legs, in money'),
      basket.live && figure('Horizon T*', duration(legs.find(leg => leg.horizonSeconds !== null)?.horizonSeconds), ['must end by ', time(legs[0].endsAt)])),
    legsPanel(basket),
  ];
}
