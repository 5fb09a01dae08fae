import uPlot from '../../uplot/dist/uPlot.esm.js';
import { h } from '../dom.js';
import { average, clock, duration, signed, ticks, whole } from '../format.js';
import { empty, panel } from '../parts.js';

const colour = name => getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);
const STEPS = { paths: uPlot.paths.stepped({ align: 1 }) };
const DASHED = { dash: [5, 4], width: 1.5 };
const TIME_STEPS = [1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 1800, 3600, 7200, 21600, 86400];
const WHOLE_STEPS = Array.from({ length: 10 }, (_, power) => [1, 2, 5].map(step => step * 10 ** power)).flat();

const CHARTS = [
  {
    title: 'Filled against target', major: true, format: whole, incrs: WHOLE_STEPS,
    range: (order, most) => [0, Math.min(order.orderQty, 1 + 1.2 * most)],
    lines: [
      { label: 'Filled', tone: 'accent', value: point => point.filledQty, ...STEPS, fill: '#5aa9ff1f' },
      { label: 'Target', tone: 'warn', value: point => point.targetQty, ...DASHED },
    ],
  },
  {
    title: 'Price', major: true, format: average, axisWidth: 74,
    lines: [
      { label: 'Mid', tone: 'text', value: point => point.mid, ...STEPS, width: 1.5 },
      { label: 'Arrival', tone: 'warn', value: (_, order) => order.arrivalPrice, ...DASHED },
    ],
  },
  { title: 'Horizon T*', format: duration, incrs: TIME_STEPS, axisWidth: 66, lines: [{ label: 'T*', tone: 'violet', value: point => point.horizonSeconds }] },
  { title: 'Liquidity premium, ticks', format: ticks, lines: [{ label: 'Premium', tone: 'good', value: point => point.premiumTicks }] },
  { title: 'Running cost, ticks', format: signed, lines: [{ label: 'Cost', tone: 'sell', value: point => point.slippageTicks, ...STEPS }] },
];

/** A parent's charts, which share a cursor. They are made once and then only given new points. */
export class Charts {
  element = h('div', null, h('section', { class: 'panel' }, empty('The charts begin when the order next trades; they do not outlive a restart.')));
  #plots = [];
  #resizer = new ResizeObserver(() => this.#plots.forEach(plot => plot.setSize({ width: plot.root.parentNode.clientWidth, height: plot.height })));
  #order;

  show(order, points) {
    this.#order = order;
    if (points.length < 2) return;
    if (this.#plots.length === 0) this.#create();
    const seconds = points.map(point => Date.parse(point.time) / 1000);
    CHARTS.forEach(({ lines }, i) => this.#plots[i].setData([seconds, ...lines.map(line => points.map(point => line.value(point, order)))]));
  }

  close() {
    this.#resizer.disconnect();
    this.#plots.forEach(plot => plot.destroy());
  }

  #create() {
    const holders = CHARTS.map(() => h('div', { class: 'plot' }));
    this.element.className = 'charts';
    this.element.replaceChildren(...CHARTS.map((chart, i) => panel(chart.title, { kind: chart.major ? 'major' : '' }, holders[i])));
    this.#plots = CHARTS.map((chart, i) => new uPlot(this.#options(chart, holders[i].clientWidth), [[]], holders[i]));
    this.#resizer.observe(this.element);
  }

  #options({ major, format, incrs, range, axisWidth = 52, lines }, width) {
    const axis = { stroke: colour('dim'), font: '11px system-ui', grid: { stroke: colour('line'), width: 1 }, ticks: { show: false } };
    // With no cursor on the chart, the legend shows the latest values.
    const legend = show => (plot, value, series, index) => show(index === null ? plot.data[series]?.at(-1) : value);
    return {
      width,
      height: major ? 200 : 130,
      padding: [8, 26, 0, 0],
      cursor: { sync: { key: 'order' }, y: false, drag: { x: false } },
      scales: { y: range ? { range: (plot, least, most) => range(this.#order, most) } : {} },
      axes: [
        { ...axis, size: 24, space: 80, incrs: TIME_STEPS, values: (_, times) => times.map(time => clock(time * 1000)) },
        { ...axis, size: axisWidth, space: 28, incrs, values: (_, values) => values.map(format) },
      ],
      series: [
        { label: 'UTC', value: legend(time => clock(time * 1000)) },
        ...lines.map(({ tone, value, ...line }) => ({ width: 2, stroke: colour(tone), points: { show: false }, value: legend(format), ...line })),
      ],
    };
  }
}
