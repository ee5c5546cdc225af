import fs from 'node:fs';
import path from 'node:path';
import { writeAtomically } from '../../../lib/node/files/write';
import { fileWith } from '../../helpers';

const { platform } = process;
afterEach(() => {
  jest.restoreAllMocks();
  Object.defineProperty(process, 'platform', { value: platform });
});
const refuse = () => {
  throw Object.assign(new Error('refused'), { code: 'EPERM' });
};

test('when the owner may not be kept, then the group still is', () => {
  const file = fileWith('a', 'old');
  const { uid, gid } = fs.statSync(file);
  const chown = jest.spyOn(fs, 'fchownSync').mockImplementationOnce(refuse);
  writeAtomically(file, 'new');
  expect(chown.mock.calls.map((call) => call.slice(1))).toEqual([
    [uid, gid],
    [-1, gid],
  ]);
  expect(fs.readFileSync(file, 'utf8')).toBe('new');
});

test('when Windows refuses a rename for a moment, then it is tried again', () => {
  const file = fileWith('a', 'old');
  Object.defineProperty(process, 'platform', { value: 'win32' });
  jest.spyOn(fs, 'renameSync').mockImplementationOnce(refuse).mockImplementationOnce(refuse);
  writeAtomically(file, 'new');
  expect(fs.readFileSync(file, 'utf8')).toBe('new');
});

test('when another system refuses it, then that is the error and nothing is left behind', () => {
  const file = fileWith('a', 'old');
  Object.defineProperty(process, 'platform', { value: 'linux' });
  jest.spyOn(fs, 'renameSync').mockImplementationOnce(refuse);
  expect(() => writeAtomically(file, 'new')).toThrow('refused');
  expect(fs.readdirSync(path.dirname(file))).toEqual(['a']);
});
