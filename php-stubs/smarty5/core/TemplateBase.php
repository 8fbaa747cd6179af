<?php

namespace Smarty;

/** What a template has in common with the Smarty object. Registrations always go to the latter. */
abstract class TemplateBase extends Data
{
    use \SmartyNative\Common\TemplateBaseMembers;

    // From the trait: $cache_id to $tplFunctions

    /** @var Debug|null */
    private $debug = null;

    public function getCompileCheck(): int
    {
        return $this->compile_check;
    }

    // From the trait: setCompileCheck() to registerObject()

    /**
     * @param string $object_name
     * @return $this
     */
    public function unregisterObject($object_name)
    {
        unset($this->getSmarty()->registered_objects[$object_name]);
        return $this;
    }

    /**
     * @param string $object_name
     * @return object
     */
    public function getRegisteredObject($object_name)
    {
        return \SmartyNative\get_registered_object($this, $object_name);
    }

    /**
     * @param string $class_name
     * @param string $class_impl
     * @return $this
     */
    public function registerClass($class_name, $class_impl)
    {
        \SmartyNative\register_class($this, $class_name, $class_impl);
        return $this;
    }

    /**
     * @param string $name
     * @return $this
     */
    public function registerResource($name, Resource\BasePlugin $resource_handler)
    {
        $this->getSmarty()->registered_resources[$name] = $resource_handler;
        return $this;
    }

    /**
     * @param string $type
     * @return $this
     */
    public function unregisterResource($type)
    {
        unset($this->getSmarty()->registered_resources[$type]);
        return $this;
    }

    /**
     * @param callable $callback
     * @return $this
     */
    public function registerDefaultConfigHandler($callback)
    {
        \SmartyNative\register_default_config_handler($this, $callback);
        return $this;
    }

    /**
     * @param callable $callback
     * @return $this
     */
    public function registerDefaultTemplateHandler($callback)
    {
        \SmartyNative\register_default_template_handler($this, $callback);
        return $this;
    }

    /**
     * @param string|null $name
     * @return Data
     */
    public function createData(?Data $parent = null, $name = null)
    {
        $data = new Data($parent, $this->getSmarty(), $name);
        if ($this->getSmarty()->debugging) {
            $this->getSmarty()->getDebug()->register_data($data);
        }
        return $data;
    }

    /** @return string[] */
    public function getLiterals()
    {
        return (array) $this->getSmarty()->literals;
    }

    /**
     * @param string|string[]|null $literals
     * @return $this
     */
    public function addLiterals($literals = null)
    {
        \SmartyNative\add_literals($this, $literals);
        return $this;
    }

    /**
     * @param string|string[]|null $literals
     * @return $this
     */
    public function setLiterals($literals = null)
    {
        \SmartyNative\set_literals($this, $literals);
        return $this;
    }

    public function getDebug(): Debug
    {
        return $this->debug ??= new Debug();
    }

    /** @return string|null */
    public function getDebugTemplate()
    {
        return $this->getSmarty()->debug_tpl;
    }

    /**
     * @param string $tpl_name
     * @return $this
     */
    public function setDebugTemplate($tpl_name)
    {
        \SmartyNative\set_debug_template($this, $tpl_name);
        return $this;
    }
}
