<?php

namespace Members;

use ReflectionClass;
use ReflectionMethod;
use ReflectionProperty;

/** Makes subclasses whose methods note their calls, and pass them on. */
final class Tracer
{
    /** @var array<string, true> As `Class::method`, with the name of the traced class. */
    public static array $called = [];

    /** @param list<string> $spared Methods to leave alone, as `Class::method`. */
    public function __construct(private int $version, private array $spared)
    {
    }

    /** The class that a subclass made here traces. */
    public static function parentOf(string $subclass): string
    {
        return str_replace('__', '\\', substr($subclass, strlen('Traced')));
    }

    /** Returns the name of the subclass. `$members` is the source of further members, for abstract classes. */
    public function subclass(string $parent, string $members = ''): string
    {
        $name = 'Traced' . str_replace('\\', '__', $parent);
        foreach ((new ReflectionClass($parent))->getMethods() as $method) {
            $isFixed = $method->isStatic() || $method->isPrivate() || $method->isFinal() || $method->isAbstract();
            $isSpared = str_starts_with($method->name, '__') || in_array("$parent::$method->name", $this->spared, true);
            $isGiven = str_contains($members, "function $method->name(");
            $members .= $isFixed || $isSpared || $isGiven ? '' : self::override($parent, $method);
        }
        // The extension leaves some methods undeclared, and refuses calls of them.
        foreach (array_keys(Release::read($this->version)[$parent]['members'] ?? []) as $member) {
            $method = substr($member, 0, -2);
            $isLacking = str_ends_with($member, '()') && !method_exists($parent, $method);
            $members .= $isLacking && !in_array("$parent::$method", $this->spared, true) ? "function $member {}" : '';
        }
        class_exists($name, false) || eval("#[AllowDynamicProperties] class $name extends $parent { $members }");
        return $name;
    }

    /** An object of a traced subclass, with the state of the given one. */
    public function copy(object $original): object
    {
        $copy = (new ReflectionClass($this->subclass($original::class)))->newInstanceWithoutConstructor();
        for ($class = new ReflectionClass($original); $class; $class = $class->getParentClass()) {
            foreach ($class->getProperties(~ReflectionProperty::IS_STATIC) as $property) {
                $property->isStatic() || $property->setValue($copy, $property->getValue($original));
            }
        }
        return $copy;
    }

    private static function override(string $parent, ReflectionMethod $method): string
    {
        $parameters = [];
        foreach ($method->getParameters() as $parameter) {
            $variable = ($parameter->isVariadic() ? '...' : '') . "\$$parameter->name";
            $default = $parameter->isDefaultValueAvailable() ? var_export($parameter->getDefaultValue(), true) : null;
            $parameters[$variable] = ($parameter->isPassedByReference() ? '&' : '') . $variable;
            $parameters[$variable] .= $default === null ? '' : " = $default";
        }
        $type = $method->getReturnType();
        $call = "parent::$method->name(" . implode(', ', array_keys($parameters)) . ')';
        return sprintf(
            'public function %s%s(%s)%s { %s::$called[%s] = true; %s }',
            $method->returnsReference() ? '&' : '',
            $method->name,
            implode(', ', $parameters),
            $type ? ": $type" : '',
            self::class,
            var_export("$parent::$method->name", true),
            in_array("$type", ['void', 'never'], true) ? "$call;" : "\$result = $call; return \$result;",
        );
    }
}
