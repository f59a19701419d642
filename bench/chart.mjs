// Draws the speed-ups over the peers as bars on a logarithmic scale.
const [WIDTH, LEFT, ROW, TOP] = [820, 330, 24, 44];
const TICKS = [0.5, 1, 2, 5, 10, 20, 50, 100, 200];

const x = (value) =>
  Math.round(LEFT + ((WIDTH - LEFT - 30) * Math.log(value / TICKS[0])) / Math.log(TICKS.at(-1) / TICKS[0]));

export function chartOf(bars) {
  const bottom = TOP + ROW * bars.length;
  const grid = TICKS.map(
    (tick) =>
      `<path d="M${x(tick)} ${TOP}V${bottom}" stroke="${tick === 1 ? '#444' : '#ddd'}"/><text x="${x(tick)}" y="${bottom + 16}" text-anchor="middle">${tick}×</text>`,
  );
  const rows = bars.map(({ label, value, goal }, at) => {
    const y = TOP + ROW * at;
    const [from, to] = [x(1), x(value)].sort((a, b) => a - b);
    return [
      `<text x="${LEFT - 8}" y="${y + 16}" text-anchor="end">${label}</text>`,
      `<rect x="${from}" y="${y + 4}" width="${to - from}" height="16" fill="${value < (goal ?? 1) ? '#e69f00' : '#0072b2'}"/>`,
      goal ? `<path d="M${x(goal)} ${y + 1}v22" stroke="black" stroke-width="2"/>` : '',
      `<text x="${Math.max(to, x(goal ?? 1)) + 6}" y="${y + 16}">${value.toFixed(1)}</text>`,
    ].join('');
  });
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${bottom + 28}" font-family="sans-serif" font-size="13">
<rect width="100%" height="100%" fill="white"/>
<text x="${WIDTH / 2}" y="24" text-anchor="middle" font-size="15">Times as fast as the C checker. A black mark is the target; orange falls short.</text>
${[...grid, ...rows].join('\n')}
</svg>
`;
}
