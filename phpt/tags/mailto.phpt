--TEST--
{mailto} writes a link in each encoding
--FILE--
<?php
require __DIR__ . '/tags.inc';
$smarty = smarty($dialect = each_dialect());

render(
    $smarty,
    '{mailto address="a@b.c" cc="d@e,f@g" subject="x y" text="<Me>" extra="id=m"}',
    '{mailto address="a@b" encode=hex}',
    '{mailto address="a" encode=javascript}',
    '{mailto address="a" encode=javascript_charcode}',
    '{mailto address="a" subject=x encode=hex}',
    '{mailto address="a" encode=morse}',
);
?>
--EXPECT--
Smarty 5:
<a href="mailto:a@b.c?cc=d@e,f@g&amp;subject=x%20y" id=m>&lt;Me&gt;</a>
<a href="&#109;&#97;&#105;&#108;&#116;&#111;&#58;%61@%62" >&#x61;&#x40;&#x62;</a>
<script>document.write(unescape('%3c%61%20%68%72%65%66%3d%22%6d%61%69%6c%74%6f%3a%61%22%20%3e%61%3c%2f%61%3e'))</script>
<script>document.write(String.fromCharCode(60,97,32,104,114,101,102,61,34,109,97,105,108,116,111,58,97,34,32,62,97,60,47,97,62))</script>
Raised: mailto: hex encoding does not work with extra attributes. Try javascript.
Raised: mailto: 'encode' parameter must be none, javascript, javascript_charcode or hex
Smarty 4:
<a href="mailto:a@b.c?cc=d@e,f@g&amp;subject=x%20y" id=m>&lt;Me&gt;</a>
<a href="&#109;&#97;&#105;&#108;&#116;&#111;&#58;%61@%62" >&#x61;&#x40;&#x62;</a>
<script type="text/javascript">document.write(unescape('%3c%61%20%68%72%65%66%3d%22%6d%61%69%6c%74%6f%3a%61%22%20%3e%61%3c%2f%61%3e'))</script>
<script type="text/javascript">document.write(String.fromCharCode(60,97,32,104,114,101,102,61,34,109,97,105,108,116,111,58,97,34,32,62,97,60,47,97,62))</script>
Raised: mailto: hex encoding does not work with extra attributes. Try javascript.
Raised: mailto: 'encode' parameter must be none, javascript, javascript_charcode or hex
