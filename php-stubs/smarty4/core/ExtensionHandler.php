<?php

/** What `$smarty->ext` gives: the runtimes, and the objects behind methods. Applications may add to the latter. */
#[\AllowDynamicProperties]
class Smarty_Internal_Extension_Handler
{
    /** @var int|null */
    public $objType = 1;

    /** @var array<string, object> What `__get()` has handed out. They are kept here so that `__set()` sees each write. */
    private $handedOut = [];

    /**
     * @param string $property_name
     * @return object
     */
    public function __get($property_name)
    {
        return $this->handedOut[$property_name] ??= \SmartyNative\extension_object($property_name);
    }

    /**
     * @param string $property_name
     * @param object $value
     */
    public function __set($property_name, $value)
    {
        \SmartyNative\check_extension_object($property_name, $value);
        $this->$property_name = $value;
    }

    /**
     * @param string $property_name
     * @return bool
     */
    public function __isset($property_name)
    {
        // Upstream's code asks this to learn whether templates have defined functions or made captures.
        return isset($this->handedOut[$property_name]) || in_array($property_name, ['_tplFunction', '_capture'], true);
    }

    /**
     * @param string $name
     * @param array $args
     * @return never
     */
    public function __call($name, $args)
    {
        throw new SmartyException(static::class . "->$name() undefined method");
    }

    /**
     * @param string $name
     * @param array $args
     * @return mixed
     */
    public function _callExternalMethod(Smarty_Internal_Data $data, $name, $args)
    {
        return (new ReflectionMethod(Smarty_Internal_Data::class, '__call'))->invoke($data, $name, $args);
    }

    /**
     * @param string $name
     * @return string
     */
    public function upperCase($name)
    {
        return ucwords($name, '_');
    }
}
