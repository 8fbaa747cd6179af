--TEST--
Under guard, active content is disabled if it came with the request, as that arrived
--INI--
smarty_native.escaping=guard
error_log=/dev/null
--GET--
q=%3Cb%3Ehi%3C/b%3E%3Cimg+src+onerror=f()%3E&next=javascript:f('a')&deep[a][%3Cscript%3Ef()%3C/script%3E]=1&action=edit&n=1;f()
--POST--
field=%22+onfocus%3D%22f()
--COOKIE--
theme=%3Ciframe%3E
--ENV--
REQUEST_URI=/shop/%3Csvg%20onload=f()%3E/list
HTTP_HOST=shop.test
HTTP_ORIGIN=http://shop.test.other.test
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$smarty = smarty(4, ['text.tpl' => '<p>{$x}</p>', 'link.tpl' => '<a href="{$x|escape}">', 'code.tpl' => '<script>n = {$x}</script>']);
[$query, $form, $cookies] = [$_GET, $_POST, $_COOKIE];
// What the application does to the superglobals does not count.
$_GET = $_COOKIE = [];
$_POST['stored'] = $menu = '<a onclick="edit(1)">Edit</a>';
foreach ([
    ['text.tpl', "$menu Results for {$query['q']}"],
    ['text.tpl', key($query['deep']['a'])],
    ['text.tpl', "<input value=\"{$form['field']}\">"],
    ['text.tpl', $cookies['theme']],
    ['text.tpl', 'No page ' . rawurldecode(explode('/', $_SERVER['REQUEST_URI'])[2])],
    ['text.tpl', htmlspecialchars($query['q']) . $menu],
    ['link.tpl', $query['next']],
    ['link.tpl', 'javascript:edit(1)'],
    ['code.tpl', $query['n']],
] as [$template, $value]) {
    echo $smarty->assign('x', $value)->fetch($template), "\n";
}
echo implode("\n", array_column(smarty_native_escaping_findings(), 'problem'));
?>
--EXPECT--
<p><a onclick="edit(1)">Edit</a> Results for <b>hi</b>&lt;img src onerror=f()></p>
<p>&lt;script>f()&lt;/script></p>
<p>&lt;input value="" onfocus="f()"></p>
<p>&lt;iframe></p>
<p>No page &lt;svg onload=f()></p>
<p>&lt;b&gt;hi&lt;/b&gt;&lt;img src onerror=f()&gt;<a onclick="edit(1)">Edit</a></p>
<a href="about:invalid#refused">
<a href="javascript:edit(1)">
<script>n = "1;f()"</script>
adds an event handler, which came from the request and was disabled
adds an event handler
makes a URL that runs code, which came from the request and was disabled
makes a URL that runs code
adds code, which came from the request and was disabled
