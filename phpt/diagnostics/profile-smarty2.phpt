--TEST--
Smarty 2: the profiler names plugins as templates do
--INI--
smarty_native.standalone=2
--FILE--
<?php
require __DIR__ . '/diagnostics.inc';

put('plugins/modifier.money.php', '<?php function smarty_modifier_money($value) { return "$value.00"; }');
put('plugins/insert.clock.php', '<?php function smarty_insert_clock() { return "noon"; }');
put('plugins/outputfilter.shout.php', '<?php function smarty_outputfilter_shout($text) { return strtoupper($text); }');
$smarty = smarty_2([
    'page.tpl' => "{foreach from=\$prices item=price}{include file='row.tpl'}{/foreach}{insert name=clock}{shop->name}",
    'row.tpl' => '{$price|money|escape}{box}{cycle values="a,b"}{/box}',
]);
$smarty->plugins_dir[] = scratch('plugins');
$smarty->register_block('box', fn ($attributes, $content) => $content);
$shop = new class {
    public function name(): string
    {
        return 'shop';
    }
};
$smarty->register_object('shop', $shop);
$smarty->load_filter('output', 'shout');
$smarty->assign('prices', [1, 2]);
show_tree(profile(fn () => print($smarty->fetch('page.tpl') . "\n")));
--EXPECT--
1.00A2.00BNOONSHOP
1 compile page.tpl
1 template page.tpl
  1 compile row.tpl
  2 template row.tpl
    2 modifier money
    4 block tag box
    2 tag cycle
  1 insert clock
  1 tag shop->name
1 filter shout
