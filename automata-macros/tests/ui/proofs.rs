use automata_macros::fsm;

pub enum Event { Insert(u32), Select(u8), Cancel, Fault }

pub trait Shop {
    fn price(&self, item: u8) -> u32;
    fn vend(&mut self, item: u8) -> Result<(), ()>;
    fn light_on(&mut self);
    fn light_off(&mut self);
}

fsm! {
    controller Vending over Event {
        type Context = impl Shop;
        type Error = ();

        start Idle {
            Insert(0) => _,
            Insert(cents) => Paying(cents),
        }
        Paying(credit: u32) {
            enter / light_on(),
            exit / light_off(),
            Select(item) if *credit >= context.price(item) => Idle / vend(item)?,
            Cancel => Idle,
        }
        Broken {}
        Idle | Broken { Cancel => _ }
        _ { Fault => Broken }
    }
    assert Vending handles Fault, Cancel;
    assert Vending handles Insert, Select;
    assert Vending follows (light_on light_off)*;
    assert Vending in Paying follows (light_on light_off)* light_on;
    assert Vending in Idle follows (light_on light_off)+;
    assert Vending reaches Idle;

    controller Other over Event { start S { Cancel => S, _ => T } T {} }
    assert Other reaches S;

    controller Hidden over Event {
        type Context = impl Shop;
        start S { Cancel => S / light_on(), Fault if { context.light_on(); true } => S }
    }
    assert Hidden follows (Cancel light_on)*;
}

fn main() {}
