--TEST--
{html_image} measures local images
--FILE--
<?php
require __DIR__ . '/tags.inc';
$smarty = smarty($dialect = each_dialect());

put('dot.gif', "GIF89a\x03\x00\x02\x00\x80\x00\x00");
put('text.gif', 'This is not an image.');
chdir(scratch());
$_SERVER['DOCUMENT_ROOT'] = scratch();
$_SERVER['HTTP_USER_AGENT'] = 'Browser';
render(
    $smarty,
    '{html_image file="/dot.gif" alt="<dot>" href="?a&b" class=c}',
    '{html_image file="dot.gif" path_prefix="//cdn/" height=10 dpi=48}',
    '{html_image file="text.gif"}',
    '{html_image file="missing.gif"}',
    '{html_image file="dot.gif" alt=[1]}',
);
?>
--EXPECT--
<a href="?a&amp;b"><img src="/dot.gif" alt="&lt;dot&gt;" width="3" height="2" class="c" /></a>
<img src="//cdn/dot.gif" alt="" width="6" height="20" />
Raised: html_image: 'text.gif' is not a valid image file
Raised: html_image: unable to find 'missing.gif'
Thrown: html_image: extra attribute 'alt' cannot be an array
