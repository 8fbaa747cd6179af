<?php

namespace SmartyNative;

/** For a class that has only some of the members of upstream's. Any use of the others is refused by name. */
trait RefusesMembers
{
    /**
     * @param string $name
     * @param array $arguments
     * @return never
     */
    public function __call($name, $arguments)
    {
        $this->refuseMember("$name()");
    }

    /**
     * @param string $name
     * @param array $arguments
     * @return never
     */
    public static function __callStatic($name, $arguments)
    {
        refuse_internal(self::class . "::$name()");
    }

    /**
     * It returns a reference, so that `$object->own[] = 1` creates a property of the application's own.
     *
     * @param string $name
     * @return mixed
     */
    public function &__get($name)
    {
        self::__isset($name);
        $this->$name = null;
        return $this->$name;
    }

    /**
     * @param string $name
     * @param mixed $value
     */
    public function __set($name, $value)
    {
        self::__isset($name);
        $this->$name = $value;
    }

    /**
     * @param string $name
     * @return bool
     */
    public function __isset($name)
    {
        $isInternal = property_exists($this, $name) || $this->isInternalProperty($name);
        return $isInternal && $this->refuseMember("\$$name");
    }

    protected function isInternalProperty(string $name): bool
    {
        return true;
    }

    protected function refuseMember(string $member): never
    {
        refuse_internal(self::class . "::$member");
    }
}
