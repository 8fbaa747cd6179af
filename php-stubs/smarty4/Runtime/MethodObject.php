<?php

namespace SmartyNative;

use ReflectionMethod;
use Smarty;
use Smarty_Internal_Data as Data;
use Smarty_Undefined_Variable;

/** What `$smarty->ext->name` gives, where upstream has a class `Smarty_Internal_Method_Name`. */
final class MethodObject
{
    use RefusesMembers;

    public function __construct(private string $upstreamClass)
    {
    }

    /** `$smarty->ext->name->name($object, ...)` is `$object->name(...)`, past any override in the object's class. */
    public function __call(string $name, array $arguments): mixed
    {
        $object = array_shift($arguments);
        return match (true) {
            !$object instanceof Data || $name[0] === '_' => $this->refuseMember("$name()"),
            method_exists(MagicMethods::class, $name) => MagicMethods::$name($object, ...$arguments),
            method_exists(Smarty::class, $name) => (new ReflectionMethod(Smarty::class, $name))
                ->invokeArgs($object, $arguments),
            default => $this->refuseMember("$name()"),
        };
    }

    public function assignByRef(Data $data, mixed $name, mixed &$value, mixed $nocache = false): Data
    {
        assign_by_ref($data, $name, [&$value], $nocache);
        return $data;
    }

    public static function appendByRef(Data $data, mixed $name, mixed &$value, mixed $merge = false): Data
    {
        append_by_ref($data, $name, [&$value], $merge);
        return $data;
    }

    public function _getVariable(
        Data $data,
        mixed $name,
        ?Data $holder = null,
        mixed $searchParents = true,
        mixed $mayWarn = true
    ): object {
        return get_variable($holder ?? $data, $name, $searchParents, $mayWarn) ?? new Smarty_Undefined_Variable();
    }

    public function _getConfigVariable(Data $data, mixed $name, mixed $mayWarn = true): mixed
    {
        return get_config_variable($data, $name, $mayWarn);
    }

    protected function refuseMember(string $member): never
    {
        refuse_internal("$this->upstreamClass::$member");
    }
}
