// The pre-trade ticket: what an order would cost and how it would be worked, on the live book. It sends nothing.
import { changed } from '../actions.js';
import { Refusal, get } from '../api.js';
import { field } from '../dialog.js';
import { h, show } from '../dom.js';
import { capitalised, duration, ticks, whole } from '../format.js';
import { choice, empty, figure, panel } from '../parts.js';
import { SECONDS, WHOLE_STEPS, plot } from '../plot.js';
import { average } from '../prices.js';
import { book } from './book.js';

const PARAMETERS = [
  ['minutes', 'Minutes', '30', 'From start to end, which caps the horizon'],
  ['gamma', 'Gamma', '0', 'Below 0 trades early, above 0 late'],
  ['drift', 'Drift', '0', 'The price change expected from start to end'],
  ['slippage', 'Slippage', '0', 'An allowance in price units, which lengthens the horizon'],
  ['volatility', 'Volatility', 'live', 'Price units per square root of a year'],
];

const SCHEDULE = {
  height: 280,
  x: { label: 'After', format: duration, incrs: [0.1, 0.2, 0.5, ...SECONDS] },
  y: { format: whole, incrs: WHOLE_STEPS, range: (_, most) => [0, most] },
  lines: [{ label: 'Done', tone: 'accent', fill: '#5aa9ff1f' }],
};

// Kept while the operator looks elsewhere.
const order = { symbol: '', side: 'buy', qty: '100' };

export function open(root) {
  const [form, head, side] = [0, 1, 2].map(() => h('div', { class: 'stack' }));
  const holder = h('div', { class: 'plot' });
  const body = h('div', { class: 'split' }, panel('Schedule', {}, holder), side);
  let chart;

  function render(plan) {
    show(head, figures(plan));
    show(side, book(plan, plan, []));
    chart ??= plot(holder, SCHEDULE);
    const steps = plan.schedule.length > 1 ? plan.schedule : [...plan.schedule, { ...plan.schedule[0], seconds: 1 }];
    chart.setData([steps.map(step => step.seconds), steps.map(step => step.doneQty)]);
  }

  return {
    async refresh({ symbols }) {
      if (root.firstChild !== form) root.replaceChildren(form, head, body);
      if (!symbols.includes(order.symbol)) order.symbol = symbols[0];
      show(form, panel('Pre-trade ticket', { aside: h('span', { class: 'dim' }, 'The arrival price schedule, on the live book. Nothing is sent.') }, fields(symbols)));
      try {
        const plan = await get('plan', order);
        body.hidden = false;
        render(plan);
      } catch (error) {
        if (!(error instanceof Refusal) || error.status === 401) throw error;
        body.hidden = true;
        show(head, h('section', { class: 'panel' }, empty(`${capitalised(error.message)}.`)));
      }
    },
    close: () => chart?.destroy(),
  };
}

function fields(symbols) {
  const oninput = ({ target }) => {
    order[target.name] = target.value;
    changed();
  };
  const input = ([name, label, placeholder, title]) => field(label, h('input', { name, value: order[name], placeholder, title, maxlength: 20, autocomplete: 'off', oninput }));
  return h('div', { class: 'fields' },
    field('Side', choice({ name: 'side', oninput }, [['buy', 'Buy'], ['sell', 'Sell']], order.side)),
    input(['qty', 'Quantity']),
    field('Instrument', choice({ name: 'symbol', oninput }, symbols, order.symbol)),
    PARAMETERS.map(input));
}

function figures(plan) {
  const horizonNote = plan.horizonSeconds === 0 ? 'waiting costs more: trade now' : plan.capped ? 'capped by the end time' : 'to work the whole order';
  return h('div', { class: 'figures' },
    figure('Arrival price', average(plan.arrivalPrice, plan), 'the mid'),
    figure('Sweep price', average(plan.sweepPrice, plan), plan.extrapolated ? h('span', { class: 'warn' }, 'extrapolated past the book') : 'to take it all at once'),
    figure('Liquidity premium', ticks(plan.liquidityPremiumTicks), `ticks a contract · ${whole(plan.premiumMoney)} ${plan.currency} in all`),
    figure('Horizon T*', duration(plan.horizonSeconds), horizonNote),
    figure('Half done after', duration(plan.halfLifeSeconds), 'if the market stays as it is'));
}
