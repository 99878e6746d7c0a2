//! Cuts a library down to what one program can run, by rapid type analysis (Bacon and Sweeney, 1996).
//!
//! All of the program runs. A library method runs if running code calls it directly, or calls a method for which the
//! JVM selects it (JVMS 5.4.6) in a class that running code instantiates. Foreign code, such as the JDK's, may call any
//! method of its own classes. A library class stays if the JVM may load it, with the methods that run or that
//! references resolve to.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::{SmallVec, smallvec};

use crate::LIBRARY_PREFIX;
use crate::reader::{Access, ClassFile, Reference, Result, Retention, Use, Visited};
use crate::texts::Texts;

pub trait Classes<'a> {
    /// A class of the library.
    fn library(&self, binary_name: &str) -> Option<&'a [u8]>;

    /// A class that is neither the program's nor the library's, and knows nothing of them.
    fn foreign(&self, binary_name: &str) -> Option<Cow<'a, [u8]>>;
}

/// The library classes that `program` needs, by binary name; none if it uses reflection, which may reach anything.
pub fn trim<'a>(
    program: &'a BTreeMap<String, Vec<u8>>,
    classes: &dyn Classes<'a>,
) -> Result<Option<BTreeMap<String, Vec<u8>>>> {
    let mut analysis = Analysis { program, source: classes, tables: Tables::default(), pending: Vec::new() };
    for name in program.keys() {
        let Some(class) = analysis.load(name.as_bytes())? else { continue };
        analysis.instantiate(class)?;
        (0..analysis.tables.classes[class].retentions.len()).for_each(|method| analysis.run((class, method)));
    }
    let mut uses_reflection = false;
    while let Some((class, method)) = analysis.pending.pop().filter(|_| !uses_reflection) {
        let (file, origin) = (Rc::clone(&analysis.tables.classes[class].file), analysis.tables.classes[class].origin);
        let (selector, descriptor) =
            (analysis.tables.classes[class].selectors[method], file.raw_signature(file.methods[method])?.1);
        let mut outcome = analysis.load_signature(selector, descriptor);
        let mut visited = std::mem::take(&mut analysis.tables.classes[class].visited);
        file.uses(file.methods[method], &mut visited, &mut |used| {
            uses_reflection |= origin == Origin::Program && is_reflective(&used);
            outcome = outcome.and_then(|()| analysis.follow(used));
        })?;
        analysis.tables.classes[class].visited = visited;
        outcome?;
    }
    let kept = analysis.tables.classes.iter().filter(|class| class.origin == Origin::Library);
    let copy = |class: &Class| Ok((class.file.name()?.into_owned(), class.file.with_methods(&class.retentions)));
    (!uses_reflection).then(|| kept.map(copy).collect()).transpose()
}

fn is_reflective(used: &Use) -> bool {
    let (Use::Virtual(method) | Use::Direct(method)) = used else { return false };
    match method.owner {
        b"java/lang/Class" => !matches!(method.name, b"getName" | b"isInstance" | b"isArray" | b"isPrimitive"),
        b"java/lang/invoke/MethodHandles" | b"java/lang/ClassLoader" | b"java/util/ServiceLoader" => true,
        b"java/io/ObjectOutputStream" | b"java/io/ObjectInputStream" => true,
        owner => owner.starts_with(b"java/lang/reflect/") && owner != b"java/lang/reflect/Array",
    }
}

/// An index into `Tables::classes`.
type ClassId = usize;
/// A name and a descriptor.
type Selector = u32;
/// A class, and the place of one of its methods.
type Method = (ClassId, usize);

#[derive(Clone, Copy, PartialEq, Eq)]
enum Origin {
    Program,
    Library,
    Foreign,
}

struct Class<'a> {
    file: Rc<ClassFile<'a>>,
    origin: Origin,
    /// The class and its superclasses from the bottom up, then all its interfaces.
    supertypes: Rc<[ClassId]>,
    methods: FxHashMap<Selector, u16>,
    /// For each method, its selector and what becomes of it.
    selectors: Vec<Selector>,
    retentions: Vec<Retention>,
    visited: Visited,
    is_initialized: bool,
    /// The instantiated classes among it and its subclasses.
    instantiated: Vec<ClassId>,
    /// What is called on receivers of this type.
    called: Vec<Selector>,
}

#[derive(Default)]
struct Tables<'a> {
    classes: Vec<Class<'a>>,
    ids: Texts<ClassId>,
    selectors: Texts<Selector>,
    /// The selectors whose descriptors have had their classes loaded.
    loaded_signatures: FxHashSet<Selector>,
    /// The calls that have been followed.
    virtual_calls: FxHashSet<(ClassId, Selector)>,
    /// The instantiated classes for which a method has been selected.
    selections: FxHashSet<(ClassId, Selector)>,
    buffer: Vec<u8>,
}

impl Tables<'_> {
    fn selector(&mut self, name: &[u8], descriptor: &[u8]) -> Selector {
        self.buffer.clear();
        self.buffer.extend_from_slice(name);
        self.buffer.extend_from_slice(descriptor);
        let next = self.selectors.len() as Selector;
        self.selectors.get_or_insert(&self.buffer, || next)
    }

    fn is_interface(&self, class: ClassId) -> bool {
        self.classes[class].file.access.contains(Access::INTERFACE)
    }

    /// What `class` has for a selector: the nearest method of a superclass, else the most specific ones of interfaces.
    fn lookup(&self, class: ClassId, selector: Selector) -> SmallVec<[Method; 2]> {
        let declared = |&owner: &ClassId| Some((owner, usize::from(*self.classes[owner].methods.get(&selector)?)));
        let mut all = self.classes[class].supertypes.iter().filter_map(declared).peekable();
        if let Some(first) = all.next_if(|it| it.0 == class || !self.is_interface(it.0)) {
            return smallvec![first];
        }
        let all: SmallVec<[Method; 4]> = all.collect();
        let is_hidden = |owner| all.iter().any(|it| it.0 != owner && self.classes[it.0].supertypes.contains(&owner));
        all.iter().copied().filter(|it| !is_hidden(it.0)).collect()
    }
}

struct Analysis<'s, 'a> {
    program: &'a BTreeMap<String, Vec<u8>>,
    source: &'s dyn Classes<'a>,
    tables: Tables<'a>,
    /// The methods that run and whose code has not been read.
    pending: Vec<Method>,
}

impl<'a> Analysis<'_, 'a> {
    /// Loads a class of the program or library, or that of an array's elements.
    fn load(&mut self, name: &[u8]) -> Result<Option<ClassId>> {
        if name.starts_with(b"[") {
            return self.load_all_in(name).map(|()| None);
        } else if name.starts_with(b"java/") {
            return Ok(None);
        } else if let Some(id) = self.tables.ids.get(name) {
            return Ok(Some(id).filter(|&id| self.tables.classes[id].origin != Origin::Foreign));
        }
        let text = crate::reader::decode_text(name)?;
        let own = self.program.get(&*text).map(|bytes| (&bytes[..], Origin::Program));
        let found = own.or_else(|| Some((self.source.library(&text)?, Origin::Library)));
        found.map(|(bytes, origin)| self.enter(name, bytes.into(), origin)).transpose()
    }

    /// Loads the library's classes in a descriptor. The program's are all loaded anyway.
    fn load_all_in(&mut self, descriptor: &[u8]) -> Result<()> {
        for part in descriptor.split(|&byte| byte == b';') {
            let name = part.iter().position(|&byte| byte == b'L').map(|start| &part[start + 1..]);
            if let Some(name) = name.filter(|name| name.starts_with(LIBRARY_PREFIX.as_bytes())) {
                self.load(name)?;
            }
        }
        Ok(())
    }

    fn load_signature(&mut self, selector: Selector, descriptor: &[u8]) -> Result<()> {
        if self.tables.loaded_signatures.insert(selector) { self.load_all_in(descriptor) } else { Ok(()) }
    }

    fn load_parent(&mut self, name: &[u8]) -> Result<Option<ClassId>> {
        if let Some(id) = self.load(name)?.or_else(|| self.tables.ids.get(name)) {
            return Ok(Some(id));
        }
        let bytes = self.source.foreign(&crate::reader::decode_text(name)?);
        bytes.map(|bytes| self.enter(name, bytes, Origin::Foreign)).transpose()
    }

    fn enter(&mut self, name: &[u8], bytes: Cow<'a, [u8]>, origin: Origin) -> Result<ClassId> {
        let (file, id) = (Rc::new(ClassFile::parse(bytes)?), self.tables.classes.len());
        let (mut methods, mut called) = (FxHashMap::default(), Vec::new());
        methods.reserve(file.methods.len());
        let mut selectors = Vec::with_capacity(file.methods.len());
        for (index, &method) in file.methods.iter().enumerate() {
            let (name, descriptor) = file.raw_signature(method)?;
            let selector = self.tables.selector(name, descriptor);
            methods.insert(selector, index as u16);
            selectors.push(selector);
            let is_virtual = !method.access.intersects(Access::STATIC | Access::PRIVATE) && name != b"<init>";
            called.extend((origin == Origin::Foreign && is_virtual).then_some(selector));
        }
        let (retentions, supertypes) = (vec![Retention::Dropped; file.methods.len()], Rc::from([id]));
        let class = Class {
            file: Rc::clone(&file),
            origin,
            supertypes,
            methods,
            selectors,
            retentions,
            visited: Visited::default(),
            is_initialized: false,
            instantiated: Vec::new(),
            called,
        };
        self.tables.classes.push(class);
        self.tables.ids.get_or_insert(name, || id);
        let mut supertypes = vec![id];
        for parent in file.raw_parents()? {
            let Some(parent) = self.load_parent(parent)? else { continue };
            let inherited = self.tables.classes[parent].supertypes.iter().filter(|it| !supertypes.contains(it));
            supertypes.extend(inherited.copied().collect::<Vec<_>>());
        }
        supertypes[1..].sort_by_key(|&it| self.tables.is_interface(it));
        self.tables.classes[id].supertypes = supertypes.into();
        Ok(id)
    }

    fn follow(&mut self, used: Use) -> Result<()> {
        match used {
            Use::Class(name) => self.load(name).map(drop),
            Use::New(name) => self.load(name)?.map_or(Ok(()), |class| self.instantiate(class)),
            Use::Dynamic(descriptor) => {
                self.load_all_in(descriptor)?;
                let result = descriptor.rsplit(|&byte| byte == b')').next().unwrap_or_default();
                let made = result.strip_prefix(b"L").and_then(|name| name.strip_suffix(b";"));
                made.map_or(Ok(()), |name| self.follow(Use::New(name)))
            }
            Use::Field(field) => {
                self.load_all_in(field.descriptor)?;
                self.load(field.owner)?.map_or(Ok(()), |class| self.initialize(class))
            }
            Use::Direct(method) => {
                let Some((class, selector)) = self.resolve(method)? else { return Ok(()) };
                self.tables.lookup(class, selector).into_iter().for_each(|found| self.run(found));
                self.initialize(class)
            }
            Use::Virtual(method) => {
                let Some((class, selector)) = self.resolve(method)? else { return Ok(()) };
                self.call(class, selector);
                Ok(())
            }
        }
    }

    /// Loads the classes that a reference to a method names, and gives its owner unless that is foreign.
    fn resolve(&mut self, method: Reference) -> Result<Option<(ClassId, Selector)>> {
        let Some(owner) = self.load(method.owner)? else { return Ok(None) };
        let selector = self.tables.selector(method.name, method.descriptor);
        self.load_signature(selector, method.descriptor).map(|()| Some((owner, selector)))
    }

    fn call(&mut self, class: ClassId, selector: Selector) {
        if !self.tables.virtual_calls.insert((class, selector)) {
            return;
        }
        for (owner, index) in self.tables.lookup(class, selector) {
            let declarer = &mut self.tables.classes[owner];
            if declarer.file.methods[index].access.contains(Access::PRIVATE) {
                return self.run((owner, index));
            }
            declarer.retentions[index] = declarer.retentions[index].max(Retention::Declared);
        }
        self.tables.classes[class].called.push(selector);
        self.tables.classes[class].instantiated.clone().into_iter().for_each(|it| self.select(it, selector));
    }

    fn instantiate(&mut self, class: ClassId) -> Result<()> {
        if self.tables.classes[class].instantiated.contains(&class) {
            return Ok(());
        }
        for &supertype in Rc::clone(&self.tables.classes[class].supertypes).iter() {
            self.tables.classes[supertype].instantiated.push(class);
            self.tables.classes[supertype].called.clone().into_iter().for_each(|selector| self.select(class, selector));
        }
        self.initialize(class)
    }

    fn select(&mut self, class: ClassId, selector: Selector) {
        // All of the program runs anyway.
        let entry = &self.tables.classes[class];
        let is_own = entry.origin == Origin::Program && entry.methods.contains_key(&selector);
        if !is_own && self.tables.selections.insert((class, selector)) {
            self.tables.lookup(class, selector).into_iter().for_each(|found| self.run(found));
        }
    }

    /// Code of the class may run: so may its static initializer, and its nest's host may be asked about access.
    fn initialize(&mut self, class: ClassId) -> Result<()> {
        if self.tables.classes[class].is_initialized {
            return Ok(());
        }
        let selector = self.tables.selector(b"<clinit>", b"()V");
        for &supertype in Rc::clone(&self.tables.classes[class].supertypes).iter() {
            let entry = &mut self.tables.classes[supertype];
            if !std::mem::replace(&mut entry.is_initialized, true) && entry.origin != Origin::Foreign {
                let (file, initializer) = (Rc::clone(&entry.file), entry.methods.get(&selector).copied());
                initializer.into_iter().for_each(|index| self.run((supertype, index.into())));
                file.nest_host()?.map(|host| self.load(host)).transpose()?;
            }
        }
        Ok(())
    }

    fn run(&mut self, (class, index): Method) {
        let entry = &mut self.tables.classes[class];
        if entry.origin != Origin::Foreign
            && std::mem::replace(&mut entry.retentions[index], Retention::Whole) != Retention::Whole
        {
            self.pending.push((class, index));
        }
    }
}
