<?php

namespace Members;

use Closure;
use ReflectionClass;
use ReflectionMethod;
use Throwable;

/** Checks that each of upstream's classes and members exists in the extension, or is refused by name. */
final class Reach
{
    /** The classes whose members the object that plugins know as the compiler must have or refuse too. */
    private const COMPILERS = [
        'Smarty\Compiler\Template',
        'Smarty_Compiler',
        'Smarty_Internal_SmartyTemplateCompiler',
        'Smarty_Internal_TemplateCompilerBase',
    ];

    /** @var list<string> */
    public array $faults = [];

    /** @var array<string, int> How many members exist, are refused, or come from upstream's files. */
    public array $counts = ['exist' => 0, 'refused' => 0, 'library' => 0];

    /** @var array<string, array{file: string, members: array<string, list<string>>}> */
    private array $classes;

    /** @var array<string, list<string>> The lines of the extension's virtual files, by their names. */
    private array $sources;

    public function __construct(private int $version, private object $smarty)
    {
        $this->classes = Release::read($version);
        $this->sources = array_map(fn (string $source) => explode("\n", $source), \SmartyNative\class_files());
    }

    public function checkClasses(): void
    {
        $folder = smarty_native_status()['replaces'];
        foreach ($this->classes as $name => ['file' => $file, 'members' => $members]) {
            // Debian's releases are older than the recorded ones, and the parsers' files have two classes each.
            if ($folder !== null && !is_file($folder . $file) || str_ends_with($name, '_yyStackEntry')) {
                continue;
            }
            try {
                $class = new ReflectionClass($name);
            } catch (Throwable $error) {
                $this->note($name, Refusal::names($error, $name) ? null : $error->getMessage(), count($members));
                continue;
            }
            if ($folder !== null && $this->isFromLibrary($class, $folder . $file)) {
                $this->counts['library'] += count($members);
            } else {
                $this->checkMembers($name, $members, $class, fn () => $this->objectOf($class));
            }
        }
    }

    /** Must be called while a compiler plugin runs. */
    public function checkCompiler(object $compiler): void
    {
        foreach (array_intersect_key($this->classes, array_flip(self::COMPILERS)) as $name => ['members' => $members]) {
            $this->checkMembers("the plugins' $name", $members, new ReflectionClass($compiler), fn () => $compiler);
        }
    }

    /** Smarty 4 hands out an object for each class of a method or a runtime. */
    public function checkExtensionObjects(): void
    {
        foreach ($this->classes as $name => ['members' => $members]) {
            if (!preg_match('/^Smarty_Internal_(?:Method_|Runtime(_))(\w+)$/', $name, $found)) {
                continue;
            }
            $property = $found[1] . lcfirst($found[2]);
            $replace = fn () => $this->smarty->ext->$property = new \stdClass();
            $this->note("a replaced ext->$property", Refusal::lacking($property, $replace));
            try {
                $object = $this->smarty->ext->$property;
            } catch (Throwable $error) {
                $this->note("ext->$property", Refusal::names($error, $name) ? null : $error->getMessage());
                continue;
            }
            $this->checkMembers("ext->$property", $members, new ReflectionClass($object), fn () => $object);
        }
    }

    private function isFromLibrary(ReflectionClass $class, string $path): bool
    {
        $isPatched = str_contains($class->getFileName(), '/generated/') && !$class->hasMethod('__get');
        return $class->getFileName() === realpath($path) || $isPatched;
    }

    /** @param array<string, list<string>> $members */
    private function checkMembers(string $owner, array $members, ReflectionClass $class, Closure $object): void
    {
        foreach ($members as $member => $words) {
            $name = trim($member, '$()');
            $isStatic = in_array('static', $words, true);
            if (str_ends_with($member, '()') && $class->hasMethod($name)) {
                $this->note("$owner::$member", $this->faultOf($class->getMethod($name), $words), 1, 'exist');
            } elseif (str_starts_with($name, '__') || $name === 'compile' && $class->hasMethod('__call')) {
                // PHP calls the former if they exist. Smarty 4's tag compilers reach the latter by __call().
                $this->counts['exist']++;
            } elseif (str_ends_with($member, '()')) {
                $call = fn () => $isStatic ? $class->name::$name() : $object()->$name();
                $this->note("$owner::$member", Refusal::lacking($name, $call));
            } elseif ($member[0] !== '$') {
                $isLacking = !$class->hasConstant($name) && !str_contains($owner, 'Compile');
                $this->note("$owner::$member", $isLacking ? 'is not defined' : null, 1, 'exist');
            } elseif ($isStatic ? $class->hasProperty($name) : $this->holds($object(), $name)) {
                $isHidden = !in_array('protected', $words, true) && !$class->getProperty($name)->isPublic();
                $fault = $isHidden ? $this->faultOfAccess($object(), $name, $isStatic, $owner) : null;
                $this->note("$owner::$member", $fault, 1, $isHidden ? 'refused' : 'exist');
            } else {
                $this->note("$owner::$member", $this->faultOfAccess($object(), $name, $isStatic, $owner));
            }
        }
    }

    /** @param list<string> $words */
    private function faultOf(ReflectionMethod $method, array $words): ?string
    {
        $lines = $this->sources[strstr($method->getFileName(), '/smarty-native/classes/')] ?? [];
        $isEmpty = array_map('trim', array_slice($lines, $method->getEndLine() - 2, 2)) === ['{', '}'];
        return match (true) {
            $method->isStatic() !== in_array('static', $words, true) => 'differs in being static',
            // Upstream's keeps notes for itself. The engine calls an override all the same.
            $method->name === '_subTemplateRegister' => null,
            !$method->isPublic() && !in_array('protected', $words, true) => 'is not public',
            $isEmpty && !$method->isConstructor() && !in_array('empty', $words, true) => 'does nothing',
            default => null,
        };
    }

    private function faultOfAccess(object $object, string $name, bool $isStatic, string $owner): ?string
    {
        if ($isStatic) {
            // PHP has no hook for these, and its own error names the property.
            return str_contains($owner, 'Compile') ? null : 'is not declared';
        }
        if ($name === 'ext') {
            // A template has that of its Smarty object.
            return null;
        }
        return Refusal::lacking($name, fn () => $object->$name) ?? Refusal::lacking($name, fn () => $object->$name = 1);
    }

    private function holds(object $object, string $name): bool
    {
        $class = new ReflectionClass($object);
        return $class->hasProperty($name) && $class->getProperty($name)->isInitialized($object);
    }

    /** An object of the class, or of a recorded or made-up subclass if it is abstract. */
    private function objectOf(ReflectionClass $class): object
    {
        if (!$class->isAbstract()) {
            return $class->newInstanceWithoutConstructor();
        }
        $name = 'Concrete' . md5($class->name);
        $methods = '';
        foreach ($class->getMethods(ReflectionMethod::IS_ABSTRACT) as $method) {
            $parameters = array_map(
                fn ($it) => ($it->isPassedByReference() ? '&' : '') . "\$$it->name = null",
                $method->getParameters(),
            );
            $methods .= "function $method->name(" . implode(', ', $parameters) . '): never { exit; }';
        }
        class_exists($name, false) || eval("class $name extends $class->name { $methods }");
        return (new ReflectionClass($name))->newInstanceWithoutConstructor();
    }

    private function note(string $subject, ?string $fault, int $count = 1, string $kind = 'refused'): void
    {
        $fault === null ? $this->counts[$kind] += $count : $this->faults[] = "$subject $fault";
    }
}
