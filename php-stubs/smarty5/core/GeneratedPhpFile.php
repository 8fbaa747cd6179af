<?php

namespace Smarty\Template;

/** What compiled and cached templates have in common. */
#[\AllowDynamicProperties]
abstract class GeneratedPhpFile
{
    /** @var string|false|null */
    public $filepath = null;

    /** @var int|false */
    public $timestamp = false;

    /** @var bool */
    public $exists = false;

    /** @var string|null */
    public $compile_id = null;

    /** @var bool */
    protected $processed = false;

    /** @var bool */
    private $has_nocache_code = false;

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

    public function getNocacheCode(): bool
    {
        return $this->has_nocache_code;
    }

    public function setNocacheCode(bool $has_nocache_code): void
    {
        $this->has_nocache_code = $has_nocache_code;
    }

    /**
     * @param mixed $unifunc
     * @return never
     */
    protected function getRenderedTemplateCode(\Smarty\Template $_template, $unifunc)
    {
        \SmartyNative\refuse_internal(__METHOD__ . '()');
    }

    /**
     * @param mixed $file_dependency
     * @return never
     */
    protected function checkFileDependencies($file_dependency, \Smarty\Template $_template): bool
    {
        \SmartyNative\refuse_internal(__METHOD__ . '()');
    }
}
