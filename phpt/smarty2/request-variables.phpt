--TEST--
With request_use_auto_globals off, the request is read from the $HTTP_*_VARS arrays
--INI--
smarty_native.standalone=2
--FILE--
<?php

require __DIR__ . '/../helpers.inc';

$_REQUEST = ['a' => 'auto', 'b' => 'auto', 'c' => 'auto'];
$HTTP_GET_VARS = ['a' => 'get', 'b' => 'get', 'c' => 'get'];
$HTTP_POST_VARS = ['b' => 'post', 'c' => 'post'];
$HTTP_SESSION_VARS = ['c' => 'session'];
$HTTP_ENV_VARS = $HTTP_COOKIE_VARS = [];
$HTTP_SERVER_VARS = ['QUERY_STRING' => 'SMARTY_DEBUG', 'HTTP_USER_AGENT' => 'Mac'];

foreach ([[true, 'EGPCS'], [false, 'EGPCS'], [false, 'pg']] as [$isAutomatic, $order]) {
    $smarty = smarty_2(['page' => "{\$smarty.request.a} {\$smarty.request.b} {\$smarty.request.c}\n"]);
    $smarty->force_compile = true;
    $smarty->request_use_auto_globals = $isAutomatic;
    $smarty->request_vars_order = $order;
    $smarty->display('page');
}

put('templates/image', '{html_image file="a.png" width=10 height=10 dpi=36}');
$smarty->debugging_ctrl = 'URL';
echo $smarty->fetch('image'), "\n";
var_dump($smarty->debugging);
?>
--EXPECT--
auto auto autoget post sessionget get session<img src="a.png" alt="" width="20" height="20" />
bool(true)
