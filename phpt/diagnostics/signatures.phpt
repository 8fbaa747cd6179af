--TEST--
The public functions enforce their signatures, which are those that IDEs are given
--FILE--
<?php
require __DIR__ . '/diagnostics.inc';

$stub = file_get_contents(__DIR__ . '/../../php-stubs/smarty_native.php');
preg_match_all('/^function (.*)$/m', $stub, $declared);
$actual = [];
foreach ((new ReflectionExtension('smarty_native'))->getFunctions() as $name => $function) {
    if (!$function->inNamespace()) {
        $parameters = array_map(fn ($it) => "{$it->getType()} \${$it->getName()}", $function->getParameters());
        $actual[] = "$name(" . implode(', ', $parameters) . "): {$function->getReturnType()}";
    }
}
echo 'Differences: ', json_encode([...array_diff($actual, $declared[1]), ...array_diff($declared[1], $actual)]), "\n";

show(fn () => smarty_native_template_trace());
show(fn () => smarty_native_template_trace(new stdClass()));
show(fn () => smarty_native_template_trace(exception: new Error()));
show(fn () => smarty_native_flame_graph('text'));
show(fn () => smarty_native_status(1));
--EXPECT--
Differences: []
Thrown: smarty_native_template_trace() expects exactly 1 argument, 0 given
Thrown: smarty_native_template_trace(): Argument #1 ($exception) must be of type Throwable, stdClass given
[]
Thrown: smarty_native_flame_graph(): Argument #1 ($profile) must be of type array, string given
Thrown: smarty_native_status() expects exactly 0 arguments, 1 given
