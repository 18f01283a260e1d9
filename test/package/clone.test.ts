import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { commandLine } from '../support/cli.js';

test('a clone with core.autocrlf=true has every file as it was committed', () => {
  const { folder } = commandLine();
  const git = (...args: string[]) => execFileSync('git', args, { encoding: 'utf8', stdio: 'pipe' }).trim().split('\n');
  git('clone', '--config', 'core.autocrlf=true', '.', folder);
  const files = git('-C', folder, 'ls-files', '--eol');
  expect(files).toContainEqual(expect.stringMatching(/^i\/lf +w\/lf .*\.ci\/run$/));
  expect(files.filter((line) => !/^i\/(\S+) +w\/\1 /.test(line))).toEqual([]);
});
