<?php

namespace SmartyNative\Common;

/** What `Smarty_Template_Resource_Base` and `Smarty\Template\GeneratedPhpFile` have in common. */
trait GeneratedFileMembers
{
    /** @var string|false|null */
    public $filepath = null;

    /** @var int|false */
    public $timestamp = false;

    /** @var bool */
    public $exists = false;

    /** @var string|null */
    public $compile_id = null;

    /**
     * The properties that describe a file of generated PHP exist only once upstream's compiler has used them.
     *
     * @param string $name
     * @return mixed
     */
    public function &__get($name)
    {
        $this->$name = \SmartyNative\initial_file_property($this, $name);
        return $this->$name;
    }

    /**
     * @param string $name
     * @param mixed $value
     */
    public function __set($name, $value)
    {
        \SmartyNative\initial_file_property($this, $name);
        $this->$name = $value;
    }

    /**
     * @param string $name
     * @return bool
     */
    public function __isset($name)
    {
        return \SmartyNative\initial_file_property($this, $name) !== null;
    }

    /** @return int|false */
    public function getTimeStamp()
    {
        return $this->exists && !$this->timestamp ? $this->timestamp = filemtime($this->filepath) : $this->timestamp;
    }
}
