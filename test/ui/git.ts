import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';

const SETTINGS = ['user.name=Test', 'user.email=test@example.invalid', 'commit.gpgsign=false'];

/** Makes a folder a repository of all that it holds, and then gives one file a new text. */
export function commitThenChange(folder: string, file: string, text: string): void {
  const git = (...args: string[]) =>
    execFileSync('git', [...SETTINGS.flatMap((setting) => ['-c', setting]), ...args], { cwd: folder, stdio: 'pipe' });
  git('init');
  git('add', '.');
  git('commit', '-m', 'Add maps');
  writeFileSync(join(folder, file), text);
}
