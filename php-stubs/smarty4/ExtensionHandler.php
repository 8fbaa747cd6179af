<?php

/** What `$smarty->ext` gives: `$smarty->ext->name->name($object, ...)` is `$object->name(...)`. */
#[\AllowDynamicProperties]
class Smarty_Internal_Extension_Handler
{
    /**
     * @param string $property_name
     * @return $this
     */
    public function __get($property_name)
    {
        return $this;
    }

    /**
     * @param string $name
     * @param array $args
     * @return mixed
     */
    public function __call($name, $args)
    {
        $object = array_shift($args);
        return $object instanceof Smarty_Internal_Data && $name[0] !== '_'
            ? $object->$name(...$args)
            : \SmartyNative\refuse_internal("\$smarty->ext->…->$name()");
    }
}
