<?php

/** Templates whose name is their text, and that leave no compiled file. */
class Smarty_Internal_Resource_Eval extends Smarty_Resource_Recompiled
{
    use \SmartyNative\Common\EvalResourceMembers;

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
