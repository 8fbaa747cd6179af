--TEST--
Under guard, a form of the site's own may send markup on purpose, and a link cannot disable what templates have written
--INI--
smarty_native.escaping=guard
error_log=/dev/null
--GET--
quote=%3Cscript%3Eprotect()%3C/script%3E&start=%3Cscript+id=a%3E
--POST--
article=%3Ciframe+src%3D/video%3E%3C/iframe%3E
--ENV--
HTTP_HOST=shop.test:8080
HTTP_ORIGIN=http://shop.test:8080
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$smarty = smarty(5, ['page.tpl' => '<main>{$x}</main>', 'head.tpl' => '<script>protect()</script>']);
$page = fn (string $value) => print $smarty->assign('x', $value)->fetch('page.tpl') . "\n";
$page($_POST['article']);
$page('<hr>' . $smarty->fetch('head.tpl'));
// Markup that PHP has built can be quoted. It becomes text as a whole, so that nothing within it comes alive.
$page('<script id=a>name = "<img onerror=f()>"</script><a onclick="g()">');
?>
--EXPECT--
<main><iframe src=/video></iframe></main>
<main><hr><script>protect()</script></main>
<main>&lt;script id=a>name = "&lt;img onerror=f()>"&lt;/script><a onclick="g()"></main>
