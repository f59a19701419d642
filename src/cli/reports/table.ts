// A batch's results for the terminal.
import { nameOfJob } from '../../batch/jobs.js';
import { describeContradiction, describeCounts, type Summary } from '../../batch/summary.js';
import { describeFailure, printable } from '../../engine/describe.js';

export function tableOf(summary: Summary): string[] {
  const rows = summary.results.map(({ job, report, seconds }) => [
    report.status,
    String(report.formulaIs ?? '-'),
    report.calculus ?? report.format ?? '-',
    seconds.toFixed(2),
    printable(job.solver) || '-',
    nameOfJob(job),
  ]);
  rows.unshift(['status', 'value', 'calculus', 'seconds', 'solver', 'proof']);
  const widths = rows[0].map((_, column) => rows.reduce((widest, row) => Math.max(widest, row[column].length), 0));
  const aligned = (cell: string, column: number) =>
    column === 3 ? cell.padStart(widths[column]) : cell.padEnd(widths[column]);
  return [
    ...rows.map((row) => row.map(aligned).join('  ')),
    ...summary.results.flatMap(({ job, report: { failure } }) =>
      failure
        ? [
            '',
            ...describeFailure(failure),
            ...(job.proofs.length > 0 && job.formula ? [`  formula: ${job.formula}`] : []),
          ]
        : [],
    ),
    ...summary.contradictions.flatMap((contradiction) => ['', `!!! ${describeContradiction(contradiction)}`]),
    '',
    describeCounts(summary),
  ];
}
