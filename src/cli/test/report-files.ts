import { jsonOf } from '../../openapi/testing/report/json.js';
import { junitOf } from '../../openapi/testing/report/junit.js';
import type { TestReport } from '../../openapi/testing/types.js';
import { badValue, type Arguments } from '../arguments.js';
import { openOutFile } from '../output/out-file.js';

interface ReportFiles {
  /** `suite` names the run in JUnit. */
  write(report: TestReport, suite: string): Promise<void>;
  release(): void;
}

/** The files of `--report`. `inputs` gives the paths or descriptors that must not be overwritten. */
export function openReportFiles(args: Arguments, inputs: () => readonly (string | number)[]): ReportFiles {
  const files = args.all('report').map(({ value: name }) => {
    if (!/\.(xml|json)$/i.test(name)) throw badValue('report', 'a file that ends in .xml or .json', name);
    return { format: /\.xml$/i.test(name) ? junitOf : jsonOf, target: openOutFile(name, inputs, '--report') };
  });
  return {
    async write(report, suite) {
      for (const { format, target } of files) {
        await target.write(format(report, suite));
        target.commit();
      }
    },
    release: () => files.forEach(({ target }) => target.release()),
  };
}
