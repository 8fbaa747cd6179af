//! How the output cache differs.

/// One dialect's switches for the output cache.
pub struct CacheRules {
    pub cached_class: &'static str,
    pub file_resource_class: &'static str,
    /// The cache resource's methods that write and read a page.
    pub write_method: &'static str,
    pub read_method: &'static str,
    /// The cache resource is found by the name in `caching_type`, not held by the Smarty object.
    pub names_resources: bool,
    /// A template's `Cached` object is a magic property, filled in even with caching off, and replaced when the
    /// template's ids change.
    pub has_magic_cached: bool,
    /// A file's name has a hash of the source's uid and the template folders, not the uid itself.
    pub hashes_template_folders: bool,
}

pub const SMARTY_5: CacheRules = CacheRules {
    cached_class: r"Smarty\Template\Cached",
    file_resource_class: r"Smarty\Cacheresource\File",
    write_method: "storeCachedContent",
    read_method: "retrieveCachedContent",
    names_resources: false,
    has_magic_cached: false,
    hashes_template_folders: false,
};

pub const SMARTY_4: CacheRules = CacheRules {
    cached_class: "Smarty_Template_Cached",
    file_resource_class: "Smarty_Internal_CacheResource_File",
    write_method: "writeCachedContent",
    read_method: "readCachedContent",
    names_resources: true,
    has_magic_cached: true,
    hashes_template_folders: true,
};
