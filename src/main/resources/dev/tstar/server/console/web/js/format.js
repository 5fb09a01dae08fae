// Numbers and words as the desk reads them.

export const NONE = '–';

function formatter(options) {
  const format = new Intl.NumberFormat('en-US', options);
  return value => (value == null ? NONE : format.format(value));
}

const HUNDREDTHS = { minimumFractionDigits: 2, maximumFractionDigits: 2 };

export const whole = formatter({ maximumFractionDigits: 0 });
export const ticks = formatter(HUNDREDTHS);
export const signed = formatter({ ...HUNDREDTHS, signDisplay: 'exceptZero' });
export const compact = formatter({ notation: 'compact', maximumSignificantDigits: 3 });

export function duration(seconds) {
  if (seconds == null) return NONE;
  if (seconds < 10) return `${seconds.toFixed(1)} s`;
  const total = Math.round(seconds);
  if (total < 60) return `${total} s`;
  const [large, small, units] = total < 3600 ? [total / 60, total % 60, 'ms'] : [total / 3600, (total / 60) % 60, 'hm'];
  return `${Math.floor(large)}${units[0]} ${String(Math.floor(small)).padStart(2, '0')}${units[1]}`;
}

export const capitalised = text => text.charAt(0).toUpperCase() + text.slice(1);

/** `partially-filled` as `Partially filled`. */
export const words = name => capitalised(name).replaceAll('-', ' ');
