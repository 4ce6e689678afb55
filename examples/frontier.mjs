// Solves many related models on one warm pool: the least risky portfolio of at most three funds, for each target return.
import { createPool, Model } from 'dscip';

const funds = [
  { name: 'bonds', gain: 3, risk: 4 },
  { name: 'property', gain: 5, risk: 10 },
  { name: 'utilities', gain: 6, risk: 12 },
  { name: 'industry', gain: 8, risk: 18 },
  { name: 'technology', gain: 11, risk: 28 },
];
const correlation = 0.2;

async function safestPortfolio(pool, target) {
  const model = new Model();
  const shares = model.addVariables('share', funds.length, { upper: 1 });
  const held = model.addVariables('held', funds.length, { type: 'binary' });
  shares.forEach((share, k) => model.addConstraint([share], { upper: 0, unless: held[k] }));
  model.addConstraint(held, { upper: 3 });
  model.addConstraint(shares, { equals: 1 });
  const gain = funds.map((fund, k) => [fund.gain, shares[k]]);
  model.addConstraint(gain, { lower: target });
  const covariance = (i, j) => funds[i].risk * funds[j].risk * (i === j ? 1 : correlation);
  model.minimize(shares.flatMap((one, i) => shares.map((other, j) => [covariance(i, j), one, other])));

  const result = await pool.solve(model, { gap: 1e-4 });
  const parts = funds.map((fund, k) => `${Math.round(100 * shares[k].value(result))}% ${fund.name}`);
  const mix = parts.filter((part) => !part.startsWith('0%')).join(', ');
  return `return ${target}%: risk ${Math.sqrt(result.objective).toFixed(1)}% with ${mix}`;
}

const pool = await createPool();
try {
  const lines = await Promise.all([4, 6, 8, 10].map((target) => safestPortfolio(pool, target)));
  console.log(lines.join('\n'));
} finally {
  await pool.close();
}
