<?php

/** Templates whose name is their text. */
class Smarty_Internal_Resource_String extends Smarty_Resource
{
    use \SmartyNative\Common\StringResourceMembers;

    // From the trait: populate() to getContent()

    /**
     * @param string $resource_name
     * @param bool $isConfig
     * @return string
     */
    public function buildUniqueResourceName(Smarty $smarty, $resource_name, $isConfig = false)
    {
        return static::class . '#' . $this->decode($resource_name);
    }

    // From the trait: getBasename() to decode()
}
