--TEST--
The usual spellings of a value are taken without a warning, and a mistyped digest does not cancel the others
--FILE--
<?php
require __DIR__ . '/../takeover/takeover.inc';

$probe = 'class_exists("Smarty") or die("no"); echo "yes";';
foreach (['enabled' => ['Yes', '2', 'None'], 'standalone' => ['AUTO', '0', 'False', '3']] as $name => $values) {
    foreach ($values as $value) {
        echo "$name=$value: ";
        // In quotes, a word arrives as it is written, which is also how Apache passes it.
        request($probe, "smarty_native.$name=\"$value\"");
    }
}

fake_copy('five', '5.8.0');
$digest = strtoupper(accept_copy());
$load = 'require "five/src/Smarty.php"; echo "native";';
request($load, "smarty_native.accept=\"0123456789abcdef, $digest,\"");
request($load, "smarty_native.accept=\"oops $digest\"");
?>
--EXPECT--
enabled=Yes: yes
enabled=2: yes
enabled=None: no
standalone=AUTO: yes
standalone=0: no
standalone=False: no
standalone=3: no
native

Warning: smarty_native.accept must be a list of digests of 16 hexadecimal digits each in Unknown on line 0
native
