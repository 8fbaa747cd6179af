<?php

namespace Members;

use Closure;
use Throwable;

/** What PHP code can read from the engine's objects. */
final class State
{
    /**
     * For each property of the objects that upstream declares: `refused`, or else the type of its value, with `empty`
     * before that if it is so.
     *
     * @param object[] $objects
     * @return array<string, string> By `Class::$name`, with the class of the object.
     */
    public static function of(array $objects, int $version): array
    {
        [$classes, $state] = [Release::read($version), []];
        foreach ($objects as $object) {
            $lineage = array_intersect([$object::class, ...class_parents($object)], array_keys($classes));
            foreach ($lineage as $class) {
                foreach ($classes[$class]['members'] as $member => $words) {
                    if ($member[0] === '$') {
                        $isStatic = in_array('static', $words, true);
                        $state[reset($lineage) . "::$member"] = self::describe($object, substr($member, 1), $isStatic);
                    }
                }
            }
        }
        ksort($state);
        return $state;
    }

    private static function describe(object $object, string $name, bool $isStatic): string
    {
        try {
            $value = Closure::bind(fn () => $isStatic ? static::$$name : $this->$name, $object, $object)();
        } catch (Throwable $error) {
            return Refusal::names($error, $name) ? 'refused' : $error->getMessage();
        }
        return ($value ? '' : 'empty ') . (is_object($value) ? 'object' : get_debug_type($value));
    }
}
