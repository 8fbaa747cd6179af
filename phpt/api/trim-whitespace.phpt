--TEST--
trimwhitespace drops comments and white space, but not where they matter
--FILE--
<?php
require __DIR__ . '/../helpers.inc';
$smarty = smarty(each_dialect());
@$smarty->loadFilter('output', 'trimwhitespace');
$pages = [
    "  <p   class=\"a  b\"\r\n  id='c'  >text   stays</p>\n\n<!-- gone --> <br  />\n",
    "<div>\n <pre>  a\n  b </pre>\n <script>  1  </script>  <textarea> </textarea>\n</div>",
    "<!--[if IE]>  <b>old</b>  <![endif]-->  <i> </i> <!-- ko if: x -->  <b></b>",
];
foreach ($pages as $page) {
    show(fn () => $smarty->assign('page', $page)->fetch('eval:{$page}'));
}
?>
--EXPECT--
<p class="a  b" id='c' >text   stays</p> <br />
<div> <pre>  a
  b </pre> <script>  1  </script> <textarea> </textarea> </div>
<!--[if IE]>  <b>old</b>  <![endif]--> <i> </i> <!-- ko if: x --> <b></b>
