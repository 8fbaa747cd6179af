--TEST--
Smarty 2's trimwhitespace unindents lines, but for scripts and preformatted text
--INI--
smarty_native.standalone=2
--FILE--
<?php
require __DIR__ . '/builtins.inc';
$smarty = smarty_2();
$smarty->load_filter('output', 'trimwhitespace');
$smarty->assign([
    'lines' => " \n a  b \n\n\t c?>\n\n d\n",
    'kept' => "<PRE x>\n 1<script>\n 2</script></pre>\n <textarea>\n 3</textarea>\n <pre>\n 4</pre><script>\n 5",
]);

render_lines($smarty, <<<'TEMPLATES'
{$lines}
{$kept}
TEMPLATES);
?>
--EXPECT--
{$lines}
  a  b \nc?>\n\nd.
{$kept}
  <PRE x>\n 1<script>\n 2</script></pre>\n<textarea>\n 3</textarea>\n<pre>\n 4</pre><script>\n5.
