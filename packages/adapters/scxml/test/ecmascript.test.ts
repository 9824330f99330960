import { runInNewContext } from 'node:vm';
import { play } from './support.js';

// Node runs each script too, and says what `r` must be.
test.each([
  'var r = 7 / 2 + 7 % 4 - (-2) ** 3',
  'var r = 1; r = r / 4; r += 1; r++;',
  'var r = [-7.5 % 2, 7.5 % -2, Math.round(-2.5), Math.floor(-0.5), Math.trunc(-1.9), Math.max(1, 2.5, 2), Math.abs(-3)]',
  'var r = [5 & 3, 5 | 3, 5 ^ 3, ~5, 1 << 4, -16 >> 2]',
  "var r = 1 + 2 + 'a' + 1.5 + true + [1, 2] + `${3 * 2}!`",
  "var s = '', n = 0, r = [s || 'none', 'a' && 'b', n ? 'yes' : 'no', !n && !s ? 'both' : '', 'a' < 'b' ? 'less' : '']",
  "var s = ' Ab,c '.trim(), r = [s.toUpperCase(), s[1], s.substring(1, 3), s.split(',')[1], String(s.length), '' + s.indexOf('c')]",
  "var r = parseInt('12') + Number('0.5') + parseInt(2.9)",
  'var r = []; r.push(1); r.push(2.5); r.unshift(0); r[1] += r.pop(); r.push(r.indexOf(0) + r.length);',
  "var r = { a: 1, 'b c': { d: [true] } }; r.a = 0.5; r['b c'].d.push(false); r.e = 'new';",
  'var r = [{ x: 1, y: 2 }, { y: 0.5, x: 3 }]; r[0].x++;',
  'var r = 0; for (let i = 0; i < 9; i++) { if (i % 2) continue; if (i > 6) break; r += i; } do r *= 2; while (r < 40);',
  'var r = 0; for (const v of [1, 2]) { let r2; { let v = 10; r += v; } r2 = v; r += r2; }',
  "var r = ''; for (var k of [1, 2, 3, 4]) switch (k) { case 1: case 2: r += 'low'; break; default: r += '?'; break; case 4: r += 'top'; }",
  'var r = fact(5) + half(3); function fact(n) { return n < 2 ? 1 : n * fact(n - 1); } function half(n) { var h = n / 2; return h; }',
  'function bump() { r++; } var r = 0; bump(); bump();',
  'var length = 1, add = [1], self = 2, cases = 3; add.push(length); r = add.length + self + cases;',
])('%s', async (script) => {
  const { vars } = await play(`<script><![CDATA[${script}]]></script><state id="s"/>`);
  expect(vars.r).toEqual(JSON.parse(runInNewContext(`${script}\n;JSON.stringify(r)`)));
});
