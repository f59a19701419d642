// A fuzz target for each reader. A finding is a crash, a hang, runaway memory, a verdict of the wrong value, or an error without its place.
import { readManifest } from '../src/batch/manifest.js';
import { mergeResults } from '../src/batch/results.js';
import { summarise } from '../src/batch/summary.js';
import { optionColumns } from '../src/cli/option-columns.js';
import { htmlOf } from '../src/cli/reports/html.js';
import { junitOf } from '../src/cli/reports/junit.js';
import { markdownOf } from '../src/cli/reports/markdown.js';
import { tableOf } from '../src/cli/reports/table.js';
import { faultDataOf } from '../src/core/failure.js';
import { check, checkReceipt } from '../src/index.js';
import { loadPlugins } from '../src/plugins/registry.js';
import { inAlgebra } from '../test/support/algebra.js';
import { dependsIn, dqdimacsOf, skolemFunctions } from '../test/support/dqbf.js';
import { formula, qdimacsOf } from '../test/support/formulas.js';
import { binaryLrat, CUBE, HINTED, lratText } from '../test/support/lrat.js';
import * as prove from '../test/support/provers.js';
import { inClauses, inFormulas, inOracleSteps } from '../test/support/qbp-provers.js';
import { binaryFrat, fratOf, fratText } from '../test/support/sat-output.js';
import { inMiniqu } from '../test/support/stress.js';

export { randomSource } from '../test/support/formulas.js';

const CLAUSES = '1 2 3, -1 -2 3, -3 1 4, -3 -1 -4, -3 5, 2 -5 4, -2 -5 -4';
const FALSE = formula('e1 a2 a4 e3 e5', CLAUSES);
/** The same matrix is true under this prefix, so the seeds are near-misses of a forgery. */
const TRUE = formula('a2 a4 e1 e3 e5', CLAUSES);
const [refutation, expansion] = [prove.gameProof(FALSE), prove.expansionProof(FALSE)];
/** Its first clause reduces to a unit under the one prefix. */
const UNIT_FIRST = '1 2, -1 -2 3, -3 4, -3 -4';
const inLog = (trace) => `job 7 started\n${trace}\nUNSAT\nreal 0m1s\n20\n`;
const FRAT = fratOf(CUBE, HINTED);

/** 3 must copy 2, and can only if it sees that. */
const seeing = (on) => ({
  prefix: [...formula('a1 a2').prefix, ...[on, [2], [1]].map((it, at) => ({ variable: at + 3, on: it }))],
  clauses: formula('', '2 3 4, -2 -3, 2 -4, 1 5, -1 -5').clauses,
});
const [BLIND, SIGHTED] = [seeing([1]), seeing([1, 2])];
const BLIND_TRACE = 'p qrp 5 5\nd 3 1 0\n1 2 3 4 0 0\n2 -2 -3 0 0\n3 2 -4 0 0\n4 3 0 1 3 0\n5 0 4 2 0\nr UNSAT\n';
const blindExpansion = prove.expansionProof(BLIND, (e, u) => dependsIn(BLIND, e, u));

const PLACELESS = [
  'bad-compression',
  'unexpected-result',
  'losing-strategy',
  'circuit-differs',
  'usage',
  'unsupported',
];

function inspect({ status, failure }) {
  if (['internal-error', 'out-of-memory', 'timeout'].includes(failure?.code)) throw new Error(failure.message);
  const isPlaced = failure?.file && (failure.line >= 1 || failure.offset >= 0);
  if (/error|rejected/.test(status) && !isPlaced && !PLACELESS.includes(failure.code))
    throw new Error(JSON.stringify(failure));
}

/** The input's length picks the options, so that every byte of it is the file's. */
function optionsFor({ length }) {
  return {
    jobs: 1,
    timeout: 20,
    allSteps: length % 2 === 0,
    keepGoing: length % 7 < 3,
    oracle: length % 13 < 4,
    dependencies: length % 11 < 2 ? 'upure' : undefined,
    backward: length % 3 === 0,
    stretchBytes: length % 5 === 0 ? 24 : undefined,
  };
}

const proofsOf =
  (falseOne, trueOne, textOf = qdimacsOf) =>
  (format, ...seeds) => ({
    seeds,
    async run(data) {
      for (const [value, text] of [
        [false, textOf(falseOne)],
        [true, textOf(trueOne)],
      ]) {
        const report = await check(Buffer.from(text), data, {
          ...optionsFor(data),
          format: value ? format : undefined,
        });
        inspect(report);
        if (report.formulaIs === !value) throw new Error('the wrong value was verified');
      }
    },
  });

const proofs = proofsOf(FALSE, TRUE);
const propositional = proofsOf(CUBE, { ...CUBE, clauses: CUBE.clauses.with(7, [-1, -2, 3]) });
const dependent = proofsOf(BLIND, SIGHTED, dqdimacsOf);

const formulas = (...seeds) => ({
  seeds,
  run: async (data) => inspect(await check(data, Buffer.from('1 0\n0\n'), optionsFor(data))),
});

const files = (read, ...seeds) => ({
  seeds,
  async run(_, path) {
    await read(path).catch((error) => inspect(faultDataOf(error)));
  },
});

async function report(path) {
  const { plan, all } = await mergeResults([path]);
  const summary = summarise(all, plan);
  for (const render of [tableOf, htmlOf, junitOf, markdownOf]) render(summary);
}

const JOB = { formula: 'f', proofs: ['p'], solver: 's' };
const REPORT = {
  status: 'rejected',
  steps: { total: 1, checked: 1 },
  failure: { code: 'c', message: 'm', line: 1, shown: [{ label: 'l', text: 't' }] },
};

export const TARGETS = {
  qdimacs: formulas(
    qdimacsOf(FALSE),
    'c x\np cnf 2 2\n1 -1 0 2\n0\n%\n',
    Buffer.from('\ufeffp cnf 1 1\r\n1 0\r\n', 'utf16le'),
  ),
  dqdimacs: {
    seeds: [dqdimacsOf(BLIND), 'p cnf 6 1\ne 6 0\na 1 2 0\nd 3 2 2 0\ne 4 0\na 7 0\nd 5 1\n2 0\n3 -8 0\n'],
    async run(data) {
      for (const proof of [BLIND_TRACE, skolemFunctions(SIGHTED)])
        inspect(await check(data, Buffer.from(proof), { ...optionsFor(data), satSolver: 'embedded' }));
    },
  },
  dqbf: dependent(
    undefined,
    BLIND_TRACE,
    prove.inFerp(blindExpansion),
    prove.inFerat(blindExpansion),
    prove.inInstantiation(blindExpansion, 'ir-calc'),
    skolemFunctions(SIGHTED),
  ),
  qcir: formulas(
    '#QCIR-G14\nfree(z)\nforall(a)\noutput(-g)\nh = or(x, -a)\nq = exists(x; h)\ng = ite(q, z, k)\nk = xor(a, q)\n',
  ),
  circuit: proofs(
    undefined,
    '#QCIR-G14\nexists(1)\nforall(2, 4)\noutput(6)\n3 = xor(1, 4)\n5 = and(3)\n7 = or(1, 2, 3)\n8 = ite(2, -4, 4)\n6 = and(7, 8)\n',
    '#QCIR-G14\n#VarName 2 : v1\n#VarName 4 : v2\n#VarName 6 : v3\nexists(2)\nforall(4)\nexists(6)\noutput(8)\n8 = or(2, 4, 6)\n',
  ),
  qrp: proofs('qrp', prove.inQrp(refutation), prove.inQrp(prove.gameProof(TRUE))),
  bqrp: proofs('qrp', prove.inBinaryQrp(refutation), prove.inBinaryQrp(prove.gameProof(TRUE))),
  qute: proofs('qute', prove.inQute(refutation), prove.inQute(prove.gameProof(TRUE))),
  log: proofs(undefined, ...[prove.inQrp, prove.inQute, inMiniqu].map((write) => inLog(write(refutation)))),
  foreign: proofs(
    'qute',
    '- l 1 1 0\n- x 2 6 0\n8 ab 6 -1 0 0\n',
    'e 1 0\na 2 0\n1 0 1 -6 0 0\n2 0 6 0 0\n3 1 6 0 0\n4 0 0 1 2 0\n',
    'a 2 0\ne x 1 0 x -g 0 0\n2 0 g 0 0\n',
    '// f\nmodule f(x);\nendmodule\n',
    '9 0 1 2 0\n2 -1 0 0\n8 * 1 2 0\n',
  ),
  units: proofsOf(formula('e1 a2 e3 e4', UNIT_FIRST), formula('a2 e1 e3 e4', UNIT_FIRST))(
    'miniqu',
    '5 0 -3 0 3 4 0\n6 0 0 2 5 0\n',
  ),
  miniqu: proofs('miniqu', inMiniqu(refutation), inMiniqu(prove.gameProof(TRUE))),
  qrat: proofs(
    'qrat',
    'u 2 1 3 0 note\nu -2 -1 3 0\n6 -1 0\n-6 1 0\n3 0\nd 5 -3 0\n0\n',
    Buffer.from('a\x06\x02\0d\x07\x0a\0a\0', 'latin1'),
  ),
  dqrat: proofs(
    'dqrat',
    'e 6 2 0\n6 2 -3 0\n-6 2 3 0\ne 6 -2 0\na 7 0\ne 1 7 -7 0\n8 -5 0\nu 2 1 3 0\nd 5 -3 0\n0\n',
    'e 3 -2 -4 0\nu 2 1 3 0\nu -2 -1 3 0\ne 5 -2 0\nu 2 -5 4 0\nu 4 -5 0\n',
  ),
  lrat: propositional('lrat', lratText(HINTED), binaryLrat(HINTED), '9 4 1 4 -2 0 0\n10 0 9 0\n'),
  rup: propositional(
    'drat',
    '%RUPD32 3 8  \n1 2 0\n1 0\n2 0\n0\n',
    Buffer.from('a\x02\x04\0a\x02\0a\x04\x000\ns UNSAT\n', 'latin1'),
  ),
  frat: propositional('frat', fratText(FRAT), binaryFrat(FRAT), 'o 1 1 2 3 0\nr 1 9 0\nt 1 0\ni x 10 1 2 0\n'),
  answer: proofs('answer', 's cnf 0 5 7\nV 2 0\nV -4 0\n', 'c x\ns SATISFIABLE\nv 1 -3\nv 5 0\n', 'UNSAT\n2 4 0\n'),
  move: proofs('answer', 's cnf 0\nc Vc  2c  -4c \n', 'V 2 -4 0\n'),
  ferp: proofs('ferp', prove.inFerp(expansion)),
  ferat: proofs('ferat', prove.inFerat(expansion)),
  qbp: proofs(
    'qbp',
    prove.inInstantiation(expansion, 'ir-calc'),
    'p qbp irm-calc\n1 ax 1\n2 ax 2\n3 res 1 2 1 -1\n4 merge 3 3[-2] 3[2] : 3[*2]\n',
    prove.inCuttingPlanes(refutation, 'cp+red'),
    prove.inCuttingPlanes(refutation, 'semcp+red'),
    prove.inMergeResolution(refutation),
    'p qbp mres c why\n# all\n1 ax 1 : x1 3 0 % so\n2 ax 2 // too\n3 res 1 2 x2 0\n',
  ),
  algebra: proofs(
    'qbp',
    ...['pcr+red', 'pcr+red GF(7)', 'ips+red'].map((header) => inAlgebra(refutation, header)),
    'p qbp pcr+red 3\n1 bool ~x2 : -1/2 * ~x2^2 + -2 ~x2 * x1\n',
    'p qbp ips+red\n1 bool 1\n2 rewrite 1 : g1 := -(x1 - 1/2), g2 := g1^2, g2 - (1/2)^2 = 0 ~x3\n',
  ),
  'qbp-clauses': proofs(
    'qbp',
    inClauses(refutation, 'ext-qu-res'),
    inOracleSteps(refutation),
    'p qbp weak-ext-q-res\n1 ax 1\n2 def 9 1 -2\n3 ext 2 1\n4 weaken 1 9 4\n5 weaken 3 : 1 9 2\n',
  ),
  'qbp-formulas': proofs(
    'qbp',
    inFormulas(refutation, 'frege+red'),
    inFormulas(refutation, 'efrege+red'),
    'p qbp frege+red+sigma3\n1 ax 1\n2 np : x1 & x2 <-> ~(x2 -> x1 ^ true)\n3 sigma [e 1 a 2 e] 1 2 : (x3 | x1)\n',
  ),
  aiger: proofs(
    'aiger',
    'aag 2 1 0 2 1\n2\n2\n4\n4 2 1\ni0 1\no0 2\no1 4\nc\n',
    'aag 1 1 0 3 0\n2\n3\n2\n0\ni0 1\no0 2\no1 4\no2 result\ncn\0\0\0\x01x',
    Buffer.from('aig 3 2 0 1 1\n6\n\x02\x02i0 2\ni1 4\no0 1\n', 'latin1'),
  ),
  receipt: {
    seeds: ['aag 1 1 0 1 0\n2\n2\ni0 1\no0 2\n', 'aag 3 1 0 2 2\n2\n6\n0\n6 4 4\n4 2 1\ni0 1\no0 2\no1 result\n'],
    // Under the second prefix the formula is true, and the refutation fits a function that reads too much.
    async run(strategy) {
      for (const prefix of ['e1 a2 e3', 'a2 e1 e3']) {
        const text = qdimacsOf(formula(prefix, '1 2 3, -1 -2 3, -3'));
        const refutation = Buffer.from('7 1 0 3 5 1 0\n8 0 7 3 6 2 0\n');
        const report = await checkReceipt(Buffer.from(text), { strategy, refutation }, optionsFor(strategy));
        inspect(report);
        if (report.formulaIs === prefix.startsWith('e')) throw new Error('the wrong value was verified');
      }
    },
  },
  manifest: files(
    async (path) => readManifest(path, optionColumns(await loadPlugins([]))),
    '{"formula":"f","proof":"p","expect":true}\n',
    'formula,proof,expect,solver\nf,"p",SAT,s\n',
    'formula;proof;outcome;calculus;all-steps;time\nf;a\\p;20;q-res;yes;1:23,5\ng;;TIMEOUT;;;\n',
  ),
  results: files(
    report,
    [
      { type: 'plan', format: 1, jobs: [JOB], shard: { index: 1, count: 2 } },
      { type: 'result', format: 1, job: JOB, inputs: [{ path: 'f', sha256: '0' }], seconds: 1, report: REPORT },
    ]
      .map((record) => `${JSON.stringify(record)}\n`)
      .join(''),
  ),
};
