{tag a=1 b=$c}
{wrap a="x"}inside{/wrap}
{$object->method($a, 2)} {Name::CONSTANT} {PHP_EOL}
