import { h } from '../dom.js';
import { duration, signed, ticks, whole } from '../format.js';
import { empty, panel } from '../parts.js';
import { DASHED, SECONDS, STEPS, WHOLE_STEPS, colour, plot } from '../plot.js';
import { average, price } from '../prices.js';
import { clock } from '../times.js';

const TIME = { label: 'Time', format: seconds => clock(seconds * 1000), incrs: SECONDS };
const [SMALLEST_MARK, LARGEST_MARK] = [2, 5.5];

/** A parent's charts, which share a cursor. They are made once and then only given new points. */
export class Charts {
  element = h('div', null, h('section', { class: 'panel' }, empty('The charts begin when the order trades.')));
  #charts = [];
  #order;
  #fills;

  show(order, points, fills) {
    this.#order = order;
    this.#fills = fills;
    if (points.length < 2) return;
    if (this.#charts.length === 0) this.#create();
    const seconds = points.map(point => Date.parse(point.time) / 1000);
    this.#charts.forEach(({ drawn, lines }) => drawn.setData([seconds, ...lines.map(line => points.map(line.value))]));
  }

  close() {
    this.#charts.forEach(({ drawn }) => drawn.destroy());
  }

  #create() {
    const charts = this.#describe().map(chart => ({ ...chart, holder: h('div', { class: 'plot' }) }));
    this.element.className = 'charts';
    this.element.replaceChildren(...charts.map(({ title, major, aside, holder }) => panel(title, { kind: major ? 'major' : '', aside }, holder)));
    this.#charts = charts.map(chart => ({ ...chart, drawn: plot(chart.holder, { ...chart, x: TIME, sync: 'order', height: chart.major ? 200 : 130 }) }));
  }

  #describe() {
    const { tickSize, side } = this.#order;
    return [
      {
        title: 'Filled against target', major: true,
        y: { format: whole, incrs: WHOLE_STEPS, range: (_, most) => [0, Math.min(this.#order.orderQty, 1 + 1.2 * most)] },
        lines: [
          { label: 'Filled', tone: 'accent', value: point => point.filledQty, ...STEPS, fill: '#5aa9ff1f' },
          { label: 'Target', tone: 'warn', value: point => point.targetQty, ...DASHED },
        ],
      },
      {
        title: 'Price and fills', major: true, draw: chart => this.#markFills(chart),
        aside: h('span', { class: 'key' }, h('span', { class: side }, '●'), ' crossed ', h('span', { class: side }, '○'), ' rested'),
        y: {
          format: value => price(value, this.#order), legend: value => average(value, this.#order),
          incrs: WHOLE_STEPS.map(step => step * tickSize), range: (least, most) => this.#priceRange(least, most),
        },
        lines: [
          { label: 'Mid', tone: 'dim', value: point => point.mid, ...STEPS, width: 1.5 },
          { label: 'Arrival', tone: 'warn', value: () => this.#order.arrivalPrice, ...DASHED },
        ],
      },
      { title: 'Horizon T*', y: { format: duration, incrs: SECONDS }, lines: [{ label: 'T*', tone: 'violet', value: point => point.horizonSeconds }] },
      { title: 'Liquidity premium, ticks', y: { format: ticks }, lines: [{ label: 'Premium', tone: 'good', value: point => point.premiumTicks }] },
      { title: 'Running cost, ticks', y: { format: signed }, lines: [{ label: 'Cost', tone: 'sell', value: point => point.slippageTicks, ...STEPS }] },
    ];
  }

  #priceRange(least, most) {
    const prices = [least, most, ...this.#fills.map(fill => fill.price)];
    const [low, high] = [Math.min(...prices), Math.max(...prices)];
    const margin = Math.max(this.#order.tickSize, (high - low) / 10);
    return [low - margin, high + margin];
  }

  /** A mark's area grows with its quantity. */
  #markFills(chart) {
    const { ctx } = chart;
    const largest = Math.max(...this.#fills.map(fill => fill.qty));
    const isEven = this.#fills.every(fill => fill.qty === largest);
    ctx.save();
    ctx.setLineDash([]);
    ctx.lineWidth = 1.25 * devicePixelRatio;
    ctx.strokeStyle = colour(this.#order.side);
    for (const { time, price: at, qty, passive } of this.#fills) {
      const radius = SMALLEST_MARK + (LARGEST_MARK - SMALLEST_MARK) * (isEven ? 0.25 : Math.sqrt(qty / largest));
      ctx.fillStyle = passive ? colour('panel') : ctx.strokeStyle;
      ctx.beginPath();
      ctx.arc(chart.valToPos(Date.parse(time) / 1000, 'x', true), chart.valToPos(at, 'y', true), radius * devicePixelRatio, 0, 2 * Math.PI);
      ctx.fill();
      ctx.stroke();
    }
    ctx.restore();
  }
}
