<?php

namespace Members;

use RecursiveDirectoryIterator;
use RecursiveIteratorIterator;
use ReflectionClass;
use ReflectionMethod;
use ReflectionProperty;

/**
 * The record of one of upstream's releases.
 *
 * A record has a line for each class, with the file that declares the class. Below it is an indented line for each
 * member that the class declares: `name()`, `$name` or `NAME`, followed by the words that apply of `protected`,
 * `static` and `abstract`. A method is `empty` if upstream has one by that name with no statements. A property is
 * `used` if that code mentions the name anywhere but in the declaration.
 */
final class Release
{
    public const VERSIONS = [5, 4, 3, 2];

    public static function recordOf(int $version): string
    {
        return __DIR__ . "/../recorded/smarty$version.txt";
    }

    /** The file with what upstream does on the {@see Tour}. */
    public static function tourOf(int $version): string
    {
        return __DIR__ . "/../recorded/tour$version.json";
    }

    /** @return array<string, array{file: string, members: array<string, list<string>>}> By the name of the class. */
    public static function read(int $version): array
    {
        $classes = [];
        foreach (file(self::recordOf($version), FILE_IGNORE_NEW_LINES) as $line) {
            $words = explode(' ', trim($line));
            if ($line[0] === ' ') {
                $classes[array_key_last($classes)]['members'][$words[0]] = array_slice($words, 1);
            } else {
                $classes[$words[0]] = ['file' => $words[1], 'members' => []];
            }
        }
        return $classes;
    }

    /** The text of the record, from reflection on a checkout. */
    public static function describe(string $checkouts, int $version): string
    {
        error_reporting(E_ERROR);
        require "$checkouts/smarty$version/libs/Smarty.class.php";
        $folder = "$checkouts/smarty$version/" . ($version === 5 ? 'src/' : 'libs/');
        [$files, $code, $record] = [[], '', ''];
        foreach (new RecursiveIteratorIterator(new RecursiveDirectoryIterator($folder)) as $path => $_) {
            $code .= str_ends_with($path, '.php') ? php_strip_whitespace($path) : '';
            $source = str_ends_with($path, '.php') ? file_get_contents($path) : '';
            $namespace = preg_match('/^namespace ([\w\\\\]+);/m', $source, $found) ? "$found[1]\\" : '';
            preg_match_all('/^(?:abstract |final )?(?:class|interface|trait) (\w+)/m', $source, $found);
            foreach ($found[1] as $name) {
                $files[$namespace . $name] = $path;
            }
        }
        ksort($files);
        foreach ($files as $class => $path) {
            if ($version === 3 && $class === 'SmartyCompilerException') {
                // PHP 8 refuses this class as it is.
                eval('?>' . str_replace('public $line = null;', '', file_get_contents($path)));
            } elseif (!class_exists($class) && !interface_exists($class)) {
                require_once $path;
            }
            $record .= "$class " . substr($path, strlen($folder)) . "\n";
            $record .= self::membersOf(new ReflectionClass($class), $code);
        }
        return $record;
    }

    private static function membersOf(ReflectionClass $class, string $code): string
    {
        $lines = '';
        $members = [...$class->getReflectionConstants(), ...$class->getProperties(), ...$class->getMethods()];
        foreach ($members as $member) {
            if ($member->isPrivate() || $member->class !== $class->name) {
                continue;
            }
            [$isMethod, $isProperty] = [$member instanceof ReflectionMethod, $member instanceof ReflectionProperty];
            $words = array_filter([
                'protected' => $member->isProtected(),
                'static' => ($isMethod || $isProperty) && $member->isStatic(),
                'abstract' => $isMethod && $member->isAbstract(),
                'empty' => $isMethod && preg_match("/function $member->name ?\\([^{;]*\\{ ?\\}/", $code),
                'used' => $isProperty && preg_match("/(->|::\\$)$member->name\\b(?! ?\\()/", $code),
            ]);
            $name = ($isProperty ? '$' : '') . $member->name . ($isMethod ? '()' : '');
            $lines .= '  ' . implode(' ', [$name, ...array_keys($words)]) . "\n";
        }
        return $lines;
    }
}
