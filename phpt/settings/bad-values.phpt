--TEST--
Every setting reports a bad value
--FILE--
<?php
require __DIR__ . '/../takeover/takeover.inc';

$bad = [
    'enabled' => 'disabled',
    'standalone' => 'atuo',
    'accept' => '4756aefa6325d92',
    'auto_fallback' => 'of',
    'log_fallback' => 'never',
    'escaping' => 'gaurd',
    'escaping_baseline' => '/var/www/shop/',
    'error_file' => 'source',
    'optimize' => 'fully',
    'max_template_size' => 'large',
    'max_tag_depth' => '0',
    'max_expression_depth' => '-2',
    'max_include_depth' => '',
    'max_call_depth' => 'off',
    'max_render_depth' => '0K',
    'prefix' => scratch(),
    'store_size' => '-32M',
];
$settings = array_map(fn ($name, $value) => "smarty_native.$name=\"$value\"", array_keys($bad), $bad);
echo 'Not tried: ', json_encode(array_diff(array_keys(ini_get_all('smarty_native')), preg_replace('/=.*/', '', $settings))), "\n";

ob_start();
request('
    foreach (["standalone", "escaping", "max_tag_depth", "store_size"] as $name) {
        echo "$name: ", ini_get("smarty_native.$name"), "\n";
    }
    // An operator who wrote enabled=disabled wants the extension off.
    class_exists("Smarty") or die("The extension is off.");', ...$settings);
echo preg_replace(['/^\n/m', '/^Warning: | in Unknown on line 0/m'], '', ob_get_clean());
?>
--EXPECT--
Not tried: []
smarty_native.enabled must be one of: 1, 0, on, off
smarty_native.standalone must be one of: auto, 2, 3, 4, 5, off
smarty_native.accept must be a list of digests of 16 hexadecimal digits each
smarty_native.auto_fallback must be one of: 1, 0, on, off
smarty_native.log_fallback must be one of: 1, 0, on, off
smarty_native.escaping must be one of: upstream, report, context, guard
smarty_native.escaping_baseline must be the path of a file
smarty_native.error_file must be one of: template, compiled
smarty_native.optimize must be one of: 1, 0, on, off
smarty_native.max_template_size must be a positive number, with K, M or G if need be, or -1 for no limit
smarty_native.max_tag_depth must be a positive number, with K, M or G if need be, or -1 for no limit
smarty_native.max_expression_depth must be a positive number, with K, M or G if need be, or -1 for no limit
smarty_native.max_include_depth must be a positive number, with K, M or G if need be, or -1 for no limit
smarty_native.max_call_depth must be a positive number, with K, M or G if need be, or -1 for no limit
smarty_native.max_render_depth must be a positive number, with K, M or G if need be, or -1 for no limit
smarty_native.prefix must be a folder that holds share/smarty-native
smarty_native.store_size must be a positive number, with K, M or G if need be, or -1 for no limit
standalone: auto
escaping: upstream
max_tag_depth: 5000
store_size: 32M
The extension is off.
