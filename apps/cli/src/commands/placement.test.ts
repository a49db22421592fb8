import { expect, test } from 'vitest';
import { parsePlacement } from './placement';

test('a host may have a user and slots', () => {
  expect(parsePlacement('ssh:desk-1, me@lab@desk_2.lab=8,::1=2').hosts).toEqual([
    { destination: 'desk-1' },
    { destination: 'me@lab@desk_2.lab', slots: 8 },
    { destination: '::1', slots: 2 },
  ]);
});

test.each(['', 'a,', '-v', 'me@-v', '-l@a', 'a b', 'a;b', '$(a)', '`a`@b', "a'", 'a\nb', 'a:22'])(
  '%j is not a host',
  (hosts) => expect(() => parsePlacement(`ssh:${hosts}`)).toThrow('is not a host'),
);

test.each([
  ['desk', 'Expected ssh:HOST'],
  ['ssh:a=0', 'from 1 to 4096'],
  ['ssh:a=', 'from 1 to 4096'],
  ['ssh:a,a=2', 'a is named twice'],
])('%j is refused', (text, message) => expect(() => parsePlacement(text)).toThrow(message));
