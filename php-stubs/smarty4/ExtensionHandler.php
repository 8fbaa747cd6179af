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
        return match (true) {
            $name === 'callTemplateFunction' => \SmartyNative\call_template_function($object, ...$args),
            $name === 'getTplFunction' => \SmartyNative\has_template_function($object, ...$args),
            $name === 'runFilter' => \SmartyNative\run_filters($args[1]->smarty, $object, ...$args),
            $name === 'writeFile' => \SmartyNative\write_file($object, $args[0]),
            $object instanceof Smarty_Internal_Data && $name[0] !== '_' => $object->$name(...$args),
            default => \SmartyNative\refuse_internal("\$smarty->ext->…->$name()"),
        };
    }
}
